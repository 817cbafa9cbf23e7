using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Roles;

/// <summary>Takes the wishes of columns whose cells name items: choices, ticks, rankings and checkbox grids.</summary>
internal sealed class NamedItems(Page page)
{
    private const string QuestionTag = "question";

    private readonly Intake _intake = page.Intake;
    private readonly Dictionary<(int Agent, int Item), int> _ranks = [];
    private readonly SortedSet<int> _repeaters = [];

    /// <summary>The rows are in the order of the people.</summary>
    public void Take(IReadOnlyList<Column> columns, List<Row> rows)
    {
        Column[] naming = [.. columns.Where(column => column.HoldsWishes && column.Role is not Role.Answers)];
        if (naming.Length == 0)
            return;
        TakeChoices(columns.With(Role.Choice), rows);
        Column[] grid = columns.With(Role.Grid);
        var gridLists = new CellLists([.. rows.SelectMany(row => grid.Select(column => row[column.Index]))]);
        foreach (Column column in naming.Where(column => column.Role is not Role.Choice))
            TakeLists(column, rows, column.Role is Role.Grid ? gridLists : new CellLists([.. rows.Select(row => row[column.Index])]));
        _intake.WantedMeans = "ticked";
        Finish();
    }

    /// <summary>Each column is a person, and each row a rank.</summary>
    public void TakeChoicesAcross(Column[] people, List<Row> rows, Func<Row, string> nameOf)
    {
        foreach ((int place, Row row) in rows.Index())
        foreach ((int agent, Column column) in people.Index())
            Choose(agent, row, column, "", Ordinals.InCell(nameOf(row)) is > 0 and int rank ? rank : place + 1);
        Finish();
    }

    /// <summary>Where the ranks start again, as with "Monday, 1st choice" and "Tuesday, 1st choice", each series has items of its own.</summary>
    private void TakeChoices(Column[] columns, List<Row> rows)
    {
        int[] stated = Array.ConvertAll(columns, column => Ordinals.InHeader(column.Header));
        int[] ranks = stated.Contains(0) ? [.. Enumerable.Range(1, columns.Length)] : stated;
        int[] series = [.. ranks.Select((rank, place) => ranks.Take(place).Count(earlier => earlier == rank))];
        bool hasSeries = series.Any(number => number > 0);
        foreach ((int agent, Row row) in rows.Index())
        foreach ((int place, Column column) in columns.Index())
            Choose(agent, row, column, hasSeries ? QuestionOf(series[place]) : "", ranks[place]);
        if (hasSeries)
            _intake.Note(
                $"The choices answer {series.Max() + 1} questions, and each has items of its own. For one item from each, give --one-per {QuestionTag}."
            );

        string QuestionOf(int number)
        {
            IEnumerable<string[]> headers = columns
                .Where((_, place) => series[place] == number)
                .Select(column => column.Header.Split([' ', '[', ']', ':', ','], StringSplitOptions.RemoveEmptyEntries));
            IEnumerable<string> others = columns
                .Where((_, place) => series[place] != number)
                .SelectMany(column => column.Header.Split([' ', '[', ']', ':', ',']));
            string own = string.Join(' ', headers.Aggregate((common, header) => [.. common.Intersect(header)]).Except(others));
            return own.Any(char.IsLetter) ? own : $"question {number + 1}";
        }
    }

    private void Choose(int agent, Row row, Column column, string question, int rank)
    {
        string cell = row[column.Index];
        if (cell.Length == 0 || Vocabulary.Nothing.Has(cell))
            return;
        int item = ItemNamed(question.Length == 0 ? cell : $"{cell} ({question})", row, column);
        if (question.Length > 0)
            _intake.ItemTags.Set(QuestionTag, item, question);
        Rank(agent, item, rank);
    }

    private void TakeLists(Column column, List<Row> rows, CellLists lists)
    {
        bool isRanked = column.Role is Role.Ranking || _intake.Options.Numbers == NumberMeaning.Ranks;
        foreach ((int agent, Row row) in rows.Index())
        {
            foreach ((int place, string name) in lists.Split(row[column.Index]).Index())
            {
                int item = ItemNamed(column.Role is Role.Grid ? $"{column.Subject} {name}" : name, row, column);
                if (isRanked)
                    Rank(agent, item, place + 1);
                else
                    _intake.Builder.Answers.Want(agent, item);
            }
        }
    }

    private int ItemNamed(string name, Row row, Column column) =>
        InvalidInputException.At(page.Table.Place(row.Line, column.Index), () =>
            FailedCells.Shows(name) ? throw FailedCells.Error(name) : _intake.Builder.Items.FindOrAdd(name)
        );

    private void Rank(int agent, int item, int rank)
    {
        if (_ranks.TryGetValue((agent, item), out int earlier))
            _repeaters.Add(agent);
        _ranks[(agent, item)] = earlier > 0 ? Math.Min(earlier, rank) : rank;
    }

    private void Finish()
    {
        foreach (((int agent, int item), int rank) in _ranks)
            _intake.Rank(agent, item, rank);
        if (_repeaters.Count > 0)
            _intake.Note(
                $"{Words.List([.. _repeaters.Select(agent => _intake.Builder.Agents[agent])])} named an item twice. The better rank counts."
            );
        _intake.NoteLookAlikes();
        if (_intake.Options.ItemsFile is null)
            _intake.Note("The file shows only the items that someone named. Add any others with --items.");
    }
}
