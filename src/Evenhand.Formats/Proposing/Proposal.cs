using Evenhand.Formats.Layouts;

namespace Evenhand.Formats.Proposing;

/// <summary>A proposer's offer: which way a sample runs, and the roles of the columns that matter to it.</summary>
internal sealed record Proposal(Sample Sample, Shape Shape, IReadOnlyDictionary<ColumnSample, Role> Roles)
{
    public ColumnSample[] Wishes => field ??= Array.FindAll(Sample.Columns, column => RoleOf(column) is >= Role.Answers and <= Role.Grid);

    public static Proposal Of(Sample sample, Shape shape, Role role, IEnumerable<ColumnSample> columns) =>
        new(sample, shape, columns.Distinct().ToDictionary(column => column, _ => role));

    public Proposal And(Role role, IEnumerable<ColumnSample> columns)
    {
        var roles = new Dictionary<ColumnSample, Role>(Roles);
        foreach (ColumnSample column in columns)
            roles[column] = role;
        return new Proposal(Sample, Shape, roles);
    }

    public Role RoleOf(ColumnSample column) =>
        column.Stated is Role.Item && Shape != Shape.Pairs
            ? Role.Answers
            : column.Stated ?? (Roles.TryGetValue(column, out Role role) ? role : SideRoles.Of(column, Shape));

    public ColumnSample[] With(Role role) => Array.FindAll(Sample.Columns, column => RoleOf(column) == role);

    public Layout ToLayout()
    {
        // Two questions may ask about the same subjects, which then keep their questions.
        bool areUnique = Wishes.DistinctBy(column => column.Subject).Count() == Wishes.Length;
        return new Layout(Sample.Frame, Shape, [.. Sample.Columns.Select(Describe)]);

        Column Describe(ColumnSample sample)
        {
            var column = new Column(sample.Index, sample.Header, RoleOf(sample));
            return column with
            {
                Subject =
                    Sample.Frame.HeaderLine == 0 ? column.Title
                    : areUnique || !column.HoldsWishes ? sample.Subject
                    : sample.Header,
            };
        }
    }
}
