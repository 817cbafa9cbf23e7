namespace Evenhand.Formats.Writing;

/// <summary>What a job calls its people and its items.</summary>
internal sealed record Nouns(string Person, string People, string Item, string Items)
{
    public static Nouns Plain { get; } = new("person", "people", "item", "items");

    public static Nouns Shifts { get; } = new("volunteer", "volunteers", "shift", "shifts");

    public static Nouns Rent { get; } = new("flatmate", "flatmates", "room", "rooms");

    private static readonly Dictionary<string, Nouns> ByJob = new()
    {
        ["places"] = new("pupil", "pupils", "class", "classes"),
        ["shifts"] = Shifts,
        ["papers"] = new("reviewer", "reviewers", "paper", "papers"),
        ["timetable"] = new("student", "students", "course", "courses"),
        ["rent"] = Rent,
        ["chores"] = new("person", "people", "chore", "chores"),
    };

    /// <summary>What the payments add up to.</summary>
    public string Total => this == Rent ? "the rent" : "the total";

    public static Nouns Of(string? job) => ByJob.GetValueOrDefault(job ?? "", Plain);

    public string OfPeople(long count) => Words.Count(count, Person, People);

    public string OfItems(long count) => Words.Count(count, Item, Items);
}
