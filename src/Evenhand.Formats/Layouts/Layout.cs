namespace Evenhand.Formats.Layouts;

/// <summary>Which way a table runs.</summary>
internal enum Shape
{
    PeopleDown,
    PeopleAcross,

    /// <summary>One person and one item a row.</summary>
    Pairs,
}

/// <summary>What a kind of cell means, where its text alone does not say.</summary>
internal enum Sense
{
    Points,
    Ranks,
    LowerIsBetter,
    BlankIsAcceptable,
    BlankForbids,
    TickWants,
    TickForbids,
}

/// <summary>A reading of a table, as data: its header, the way it runs, each column's role, and what the cells mean.</summary>
internal sealed record Layout(Frame Frame, Shape Shape, IReadOnlyList<Column> Columns)
{
    public IReadOnlyList<Sense> Senses { get; init; } = [];

    public string Kind => Frame.Exporter ?? (Shape == Shape.Pairs ? ListKind : SheetKind + (IsAcross ? " with people across" : ""));

    public bool IsAcross => Shape == Shape.PeopleAcross;

    private string ListKind =>
        Frame.HeaderLine == 0 ? "a list without a header"
        : Frame.Headers.Contains("member #") ? "EasyChair bids"
        : "a list";

    private string SheetKind
    {
        get
        {
            bool isForm = Columns.IndexOf(Role.Time) >= 0;
            string table = isForm ? "a form" : "a table";
            return Columns.FirstOrDefault(column => column.HoldsWishes) switch
            {
                { Role: Role.Choice or Role.Ranking } => $"{table} of ranked choices",
                { Role: Role.Ticks or Role.Grid } => $"{table} with ticked items",
                { } column when isForm && column.Subject != column.Header => "a form with a column for each item",
                null => $"{table} of people",
                _ => "a grid",
            };
        }
    }
}
