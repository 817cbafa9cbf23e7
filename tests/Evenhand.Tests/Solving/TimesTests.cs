namespace Evenhand.Tests.Solving;

public class TimesTests
{
    [Theory]
    [InlineData("Sat 17:00-21:00", "Sat 20:59-22:00", true)]
    [InlineData("Sat 17:00-21:00", "Saturday 21:00-23:00", false)]
    [InlineData("Sun 22:00-06:00", "Mon 05:00-07:00", true)]
    [InlineData("Sun 22:00-06:00", "Sun 05:00-07:00", false)]
    [InlineData("Tue 2-4pm", "Tue 15:30-17:00", true)]
    [InlineData("Tue 11-1pm", "Tue 13:00-24:00", false)]
    [InlineData("Sat", "2026-05-02 23:00-01:00", true)]
    [InlineData("Sun 00:30-02:00", "2026-05-02T23:00/01:00", true)]
    [InlineData("Fri 10:00-11:00", "2026-05-02T10:00/2026-05-08T10:00", false)]
    [InlineData("Fri 10:00-11:00", "2026-05-02T10:00/P3W", true)]
    [InlineData("2026-05-02T10:00/PT2H", "2026-05-09T10:00/PT2H", false)]
    [InlineData("2026-05-02/2026-05-03", "2026-05-03 18:00-19:00", true)]
    [InlineData("2026-05-02T10:00:00+02:00/12:00", "2026-05-02T09:30Z/2026-05-02T11:00Z", true)]
    [InlineData("2026-05-02T10:00:00+02:00/12:00", "2026-05-02T10:00Z/2026-05-02T11:00Z", false)]
    public void Two_items_clash_if_they_share_a_moment(string one, string other, bool clash)
    {
        Instance instance = Instance.Create([new Item("a") { Times = [one] }, new Item("b") { Times = [other] }], [new Agent("Ana")]);
        Assert.Equal(clash ? 1 : 2, FastSolver.Solve(instance).Allocation.ItemsOf(0).Count);
        Assert.Equal(
            clash,
            Evenhand
                .Checking.RuleCheck.Breaches(
                    Allocation.Create(
                        instance,
                        [
                            [0, 1],
                        ]
                    )
                )
                .Any()
        );
    }

    [Theory]
    [InlineData("17:00-21:00")]
    [InlineData("Sat 17:00")]
    [InlineData("Sat 17:00-17:00")]
    [InlineData("Sat 25:00-26:00")]
    [InlineData("02/05/2026 10:00-12:00")]
    [InlineData("2026-02-30 10:00-12:00")]
    [InlineData("2026-05-03T10:00/2026-05-02T10:00")]
    [InlineData("2026-05-03T10:00/P")]
    public void An_unreadable_time_is_refused(string time) =>
        Assert.Contains(
            "is not a time",
            Assert.Throws<InvalidInputException>(() => Instance.Create([new Item("a") { Times = [time] }], [new Agent("Ana")])).Message
        );
}
