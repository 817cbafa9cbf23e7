namespace Evenhand;

/// <summary>
/// Every tolerance behind a claim. Those on logProduct are for weights that average 1, which is how the solvers see every
/// instance; anywhere else they are multiplied by <see cref="Instance.MeanWeight"/>.
/// </summary>
internal static class Tolerance
{
    /// <summary>How far logProduct may lie below a bound and still be called optimal: a relative 1e-8 on the product.</summary>
    public const double Proof = 1e-8;

    /// <summary>Two answers whose logProduct differs by less than this are equally good.</summary>
    public const double Tie = 1e-11;

    /// <summary>What a sum of logarithms and prices may lose to rounding, as a share of its terms' magnitudes.</summary>
    public const double Rounding = 4e-16;

    /// <summary>The rounding that is forgiven beyond <see cref="Proof"/>, as a share of logProduct and the total weight.</summary>
    public const double Summing = 4e-15;

    /// <summary>How far a figure that was copied to six places may lie from the true one.</summary>
    public const double Stated = 1e-6;

    /// <summary>Two values are equal to this relative distance, since equal sums of doubles can differ in the last places.</summary>
    public const double Value = 1e-12;

    /// <summary>The widest ratio between one agent's values at which a solver's word on a row of them is taken as a proof.</summary>
    public const double WidestRow = 1e5;
}
