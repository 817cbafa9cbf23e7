namespace Evenhand.Fairness;

/// <summary>What is taken away before two bundles are compared.</summary>
internal enum Removal
{
    Nothing,

    /// <summary>The item whose removal helps most, as in EF1.</summary>
    BestItem,

    /// <summary>The item whose removal helps least, as in EFX.</summary>
    AnyItem,
}
