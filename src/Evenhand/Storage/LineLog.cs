namespace Evenhand.Storage;

/// <summary>The line on which each of many answers stood. Lines stay the same or count up, so only the breaks in that are kept.</summary>
internal sealed class LineLog
{
    private readonly List<Run> _runs = [];
    private Run _last;

    /// <summary>Every index is noted, in order. Line 0 stands for none.</summary>
    public void Note(int index, int line)
    {
        if (_last.LineAt(index) == line)
            return;
        if (_runs.Count > 0 && index == _last.First + 1)
            _runs[^1] = _last with { Step = line - _last.Line };
        else
            _runs.Add(new Run(index, line, Step: 0));
        _last = _runs[^1];
    }

    public int LineAt(int index)
    {
        int found = _runs.BinarySearch(new Run(index, 0, 0));
        int run = found >= 0 ? found : ~found - 1;
        return run < 0 ? 0 : _runs[run].LineAt(index);
    }

    private readonly record struct Run(int First, int Line, int Step) : IComparable<Run>
    {
        public int CompareTo(Run other) => First.CompareTo(other.First);

        public int LineAt(int index) => Line + Step * (index - First);
    }
}
