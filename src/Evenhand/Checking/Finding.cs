namespace Evenhand.Checking;

/// <summary>How a rule or a claim came out of a check.</summary>
public enum Verdict
{
    /// <summary>Recomputed, and true.</summary>
    Verified,

    /// <summary>Not contradicted, but it rests on a search that the check cannot repeat by itself.</summary>
    Unverified,

    /// <summary>A broken rule or a false claim.</summary>
    Failed,

    /// <summary>Something worth knowing that nobody claimed.</summary>
    Note,
}

/// <summary>One line of a check.</summary>
public sealed class Finding
{
    internal Finding(Verdict verdict, string subject, string text) => (Verdict, Subject, Text) = (verdict, subject, text);

    /// <summary>How it came out.</summary>
    public Verdict Verdict { get; }

    /// <summary>What was checked: "rules", "quality", or a key of result JSON.</summary>
    public string Subject { get; }

    /// <summary>The finding, for people to read.</summary>
    public string Text { get; }
}
