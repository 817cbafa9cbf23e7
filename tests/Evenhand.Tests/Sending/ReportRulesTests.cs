namespace Evenhand.Tests.Sending;

public class ReportRulesTests : Workspace
{
    [Fact]
    public void A_name_that_speaks_of_size_does_not_move_a_rule_under_the_proof()
    {
        string report = Pipe(
            "Name,Coat in size 12,Hat\nAna,x,\nBen,,x",
            "solve",
            "-",
            "--fix",
            "Ana=Coat in size 12",
            "--format",
            "html"
        ).Output;
        Assert.Contains("Ana was already placed with Coat in size 12.", report.Split("<details class=\"card proof\">")[0]);
        Assert.DoesNotContain("stand with the proof", report);
    }
}
