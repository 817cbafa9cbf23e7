namespace Evenhand.Formats.Reading;

/// <summary>Watches a table's ranks for a number that stands for "not ranked", as 20 does in 1, 2, 3, 20, 20.</summary>
internal sealed class RankFiller
{
    private int _highest;
    private int _nextHighest;
    private long _timesGiven;

    public void See(int rank)
    {
        if (rank > _highest)
            (_nextHighest, _highest, _timesGiven) = (_highest, rank, 1);
        else if (rank == _highest)
            _timesGiven++;
        else if (rank > _nextHighest)
            _nextHighest = rank;
    }

    /// <summary>Asks about a last rank that stands apart from the others, and is past the items or given more than once a person.</summary>
    public Question? Doubt(int people, int items) =>
        _nextHighest > 0 && _highest - _nextHighest > 1 && (_highest > items || _timesGiven > people)
            ? new Question(
                "noChoice",
                $"The ranks jump from {_nextHighest} to {_highest}, which was read as a choice too.",
                new Answer("it means not ranked", Setting.Of("noChoice", _highest)),
                new Answer("it is a rank", new Setting("noChoice", "blank")) { IsTaken = true }
            )
            : null;
}
