using System.Text.RegularExpressions;
using Evenhand.Fairness;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Sending;

/// <summary>An allocation as participants get to see it: who is told, by what names, and what has changed for them.</summary>
internal sealed partial class Handout(Allocation allocation, HandoutOptions options, Turns? turns = null)
{
    public Allocation Allocation { get; } = allocation;

    public Instance Instance { get; } = allocation.Instance;

    public HandoutOptions Options { get; } = options;

    /// <summary>Null if this is no draw.</summary>
    public Turns? Turns { get; } = turns;

    public Schedule Schedule => field ??= Schedule.Of(Instance);

    public bool HasEarlier => Options.Earlier is not null || Instance.Requests.Earlier is not null;

    /// <summary>In alphabetical order, within the tags that are shown.</summary>
    public IReadOnlyList<int> Recipients =>
        field ??= [
            .. (Options.Recipient(Instance) is { } only ? [only] : Enumerable.Range(0, Instance.AgentCount))
                .Where(agent => !Options.OnlyChanged || HasChanged(agent))
                .OrderByName(agent => $"{TagsOfPerson(agent)}\n{Instance.Agents[agent]}"),
        ];

    private ILookup<int, string> Removed => field ??= Instance.RemovedItems.ToLookup(pair => pair.Agent, pair => pair.Item);

    /// <summary>A name for others to see. An address that tells namesakes apart is dropped, and one that stands for a name loses its domain.</summary>
    public string PublicName(int agent) =>
        Domain().Replace(AddressInBrackets().Replace(Instance.Agents[agent], ""), "") is [_, ..] name ? name : "(no name)";

    public IEnumerable<int> HoldersOf(int item) => Allocation.Holders[item].ToArray().OrderByName(PublicName);

    /// <summary>In order of time, and else in the instance's.</summary>
    public IEnumerable<int> ItemsOf(int agent) => Allocation.ItemsOf(agent).OrderBy(Schedule.StartOf);

    public string TagsOfPerson(int agent) => Describe(Instance.AgentTags, agent);

    public string TagsOfItem(int item) => Describe(Instance.ItemTags, item);

    /// <summary>An item's times and tags.</summary>
    public string DetailsOf(int item) => Wording.Join(", ", Schedule.Describe(Instance, item), TagsOfItem(item));

    /// <summary>The names of the items that the agent had before; null if there is no earlier answer.</summary>
    public IReadOnlyList<string>? EarlierOf(int agent) =>
        Options.Earlier is { } told ? told.GetValueOrDefault(Instance.Agents[agent], [])
        : Instance.Requests.Earlier is { } kept ? [.. kept[agent].ToArray().Select(item => Instance.Items[item]), .. Removed[agent]]
        : null;

    public IReadOnlyList<string> LostBy(int agent) => [.. EarlierOf(agent)?.Except(Allocation.ItemNamesOf(agent)) ?? []];

    public bool HasChanged(int agent) => EarlierOf(agent)?.ToHashSet().SetEquals(Allocation.ItemNamesOf(agent)) == false;

    private string Describe(TagTable tags, int member) =>
        string.Join(", ", Options.Tags.Where(tag => tags.Of(member, tag).Length > 0).Select(tag => $"{tag}: {tags.Of(member, tag)}"));

    [GeneratedRegex(@"\s*[(<][^()<>\s]+@[^()<>\s]+[)>]")]
    private static partial Regex AddressInBrackets();

    [GeneratedRegex(@"@[^\s@.]+\.[^\s@]+")]
    private static partial Regex Domain();
}
