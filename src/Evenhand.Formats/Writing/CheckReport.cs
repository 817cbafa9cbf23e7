using Evenhand.Checking;
using Evenhand.Fairness;
using Evenhand.Formats.Json;

namespace Evenhand.Formats.Writing;

/// <summary>The outcome of a check, as text or JSON.</summary>
internal sealed class CheckReport(Allocation allocation, IReadOnlyList<Finding> findings, FairnessAudit audit, Result? fresh)
{
    /// <summary>What the claim's own prices prove, if they made a fresh solve needless. For older readers, the claim then stands in for one.</summary>
    public Proof? ProofInPlaceOfASolve { get; init; }

    public bool Passed => !findings.Any(finding => finding.Verdict == Verdict.Failed);

    public void WriteText(Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        foreach (Finding finding in findings)
            writer.WriteLine(
                PlainText.Safe($"{(finding.Verdict == Verdict.Failed ? "FAILED" : Key(finding)), -12}{finding.Subject, -16} {finding.Text}")
            );
        writer.WriteLine();
        ResultTable.WriteAudit(allocation, audit, writer, new TableStyle());
        writer.WriteLine();
        writer.WriteLine(
            Passed
                ? "Passed: no rule is broken, and no claim is false."
                : "Failed. If the result was solved with options such as --values or --copies, check needs the same ones."
        );
    }

    public void WriteJson(Stream stream) => JsonOutput.Write(stream, json =>
        {
            json.WriteStartObject();
            json.WriteNumber("formatVersion", ResultJson.FormatVersion);
            json.WriteBoolean("passed", Passed);
            json.WriteFigures(allocation);
            if ((fresh?.Proof ?? ProofInPlaceOfASolve) is { } proof)
            {
                json.WriteStartObject("freshSolve");
                json.WriteBoolean("skipped", fresh is null);
                json.WriteString("proof", Wording.ProofKey(proof));
                json.WriteFigures(fresh?.Allocation ?? allocation);
                json.WriteEndObject();
            }
            json.WriteObjects("findings", findings, finding =>
            {
                json.WriteString("verdict", Key(finding));
                json.WriteString("subject", finding.Subject);
                json.WriteString("text", finding.Text);
            });
            ResultJson.WriteFairness(audit, json);
            json.WriteEndObject();
        });

    private static string Key(Finding finding) => finding.Verdict.ToString().ToLowerInvariant();
}
