namespace Evenhand.Tests.Cli;

public class HelpTests : Workspace
{
    [Fact]
    public void A_long_list_of_choices_does_not_push_the_descriptions_off_the_screen()
    {
        string line = Run("solve", "--help").Output.Split('\n').Single(line => line.Contains("What to write."));
        Assert.InRange(line.IndexOf("What to write.", StringComparison.Ordinal), 1, 50);
    }
}
