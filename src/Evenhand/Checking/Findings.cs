namespace Evenhand.Checking;

/// <summary>Ways of making findings that several checks share.</summary>
internal static class Findings
{
    private const int MostListed = 20;

    public static List<Finding> Failures(string subject, IEnumerable<string> texts)
    {
        List<Finding> findings = [];
        int count = 0;
        foreach (string text in texts)
            if (count++ < MostListed)
                findings.Add(new Finding(Verdict.Failed, subject, text));
        if (count > MostListed)
            findings.Add(new Finding(Verdict.Failed, subject, $"And {Words.Number(count - MostListed)} more."));
        return findings;
    }

    /// <summary>A figure may be stated to six places, as the table shows it.</summary>
    public static Finding Compare(string subject, double stated, double actual) =>
        Math.Abs(stated - actual) <= 1e-6 + 1e-11 * Math.Abs(actual)
            ? new Finding(Verdict.Verified, subject, $"{Words.Figure(actual)}, as stated.")
            : new Finding(Verdict.Failed, subject, $"Stated as {Words.Figure(stated)}, but it is {Words.Figure(actual)}.");
}
