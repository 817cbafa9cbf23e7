namespace Evenhand.Checking;

/// <summary>Ways of making findings that several checks share.</summary>
internal static class Findings
{
    public const int MostListed = 20;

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

    public static List<Finding> FailuresOr(string subject, string allWell, IEnumerable<string> failures) =>
        [.. Failures(subject, failures).DefaultIfEmpty(new Finding(Verdict.Verified, subject, allWell))];

    public static Finding Compare(string subject, double stated, double actual, double slack) =>
        Agree(stated, actual, slack)
            ? new Finding(Verdict.Verified, subject, $"{Words.Figure(actual)}, as stated.")
            : new Finding(Verdict.Failed, subject, $"Stated as {Exact(stated, actual)}, but it is {Exact(actual, stated)}.");

    /// <summary>A figure may also be stated to six places, as the table shows it, if that leaves it four digits.</summary>
    public static bool Agree(double stated, double actual, double slack) =>
        Math.Abs(stated - actual) <= slack
        || (
            Math.Abs(actual) >= 1000 * Tolerance.Stated && Math.Abs(stated - actual) <= Tolerance.Stated && stated == Math.Round(stated, 6)
        );

    /// <summary>A figure with enough digits to tell it from another.</summary>
    public static string Exact(double figure, double other) =>
        Words.Figure(figure) == Words.Figure(other) ? figure.ToString(CultureInfo.InvariantCulture) : Words.Figure(figure);
}
