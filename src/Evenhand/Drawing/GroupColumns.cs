namespace Evenhand.Drawing;

/// <summary>
/// The columns of the pairs that a draw deals in: a group, and an item that stands for all that are linked with it. A row may
/// occur in a column more than once.
/// </summary>
internal sealed class GroupColumns(Instance instance)
{
    private Term[] _buffer = [];

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<Term> Of(int group, int item)
    {
        ConstraintMatrix matrix = instance.Matrix;
        int[] members = instance.Groups.Members[group];
        ReadOnlySpan<int> items = instance.Groups.LinkedWith(item) ?? new ReadOnlySpan<int>(in item);
        int longest = members.Length * items.Length * matrix.LongestColumn;
        if (_buffer.Length < longest)
            _buffer = new Term[longest];
        int count = 0;
        foreach (int member in members)
        foreach (int each in items)
            count += matrix.Column(member, each, _buffer.AsSpan(count)).Length;
        return _buffer.AsSpan(0, count);
    }
}

internal static class LinkedItems
{
    /// <summary>The one item that stands for this item and all that are linked with it.</summary>
    public static int LeadOf(this Groups groups, int item) => groups.LinkedWith(item)?[0] ?? item;

    public static int[] LeadsOf(this Groups groups, IEnumerable<int> items) => [.. items.Select(groups.LeadOf).Distinct()];
}
