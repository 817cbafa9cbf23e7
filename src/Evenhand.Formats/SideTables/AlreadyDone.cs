using System.Text.RegularExpressions;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.SideTables;

/// <summary>What people have done before this division, from columns such as "weekend done" and from an earlier result.</summary>
internal sealed partial class AlreadyDone(Intake intake)
{
    public const string Role = "done";

    private readonly List<(int Agent, string Header, decimal Amount)> _stated = [];
    private readonly Dictionary<int, Period> _last = [];

    private InstanceBuilder Builder => intake.Builder;

    /// <summary>The sum that a header speaks of: "weekends" in "Weekends done", and nothing in "already done". Null for other headers.</summary>
    public static string? SumIn(string header) =>
        Header().Match(Vocabulary.Spaced(header)) is { Success: true } match ? match.Groups["sum"].Value.Trim() : null;

    public void Set(int agent, string header, decimal amount) => _stated.Add((agent, header, RequestsBuilder.CheckDone(amount)));

    public void SetLast(int agent, Period last) => _last[agent] = last;

    /// <summary>Adds all of it, once the even sums are known. A result has counted the columns already, so it wins over them.</summary>
    public void Apply()
    {
        if (_stated.Count == 0 && intake.Options.CarryFile is null)
            return;
        string[] sums = [.. EvenSums().Distinct()];
        Dictionary<(int Agent, string Sum), decimal> done = [];
        foreach (IGrouping<string, (int Agent, string Header, decimal Amount)> column in _stated.GroupBy(cell => cell.Header))
        {
            string said = SumIn(column.Key) ?? column.Key;
            if (SumFor(said, sums) is { } sum)
                foreach ((int agent, string _, decimal amount) in column)
                    done[(agent, sum)] = amount;
            else
                intake.Note($"No rule uses the column {Words.Quote(column.Key)}. {Cure(said, sums)}");
        }
        if (intake.Options.CarryFile is { } path)
            Carry(path, sums, done);
        Builder.Requests.ForgetDone((agent, sum) => done.ContainsKey((agent, SumFor(sum, sums) ?? "")));
        foreach (((int agent, string sum), decimal amount) in done)
            Builder.Requests.AddDone(agent, sum, amount);
    }

    private static string Cure(string said, string[] sums) =>
        sums.Length == 0
            ? $"What has been done counts only towards a sum that is to be even, so give {(said.Length == 0 ? "--even-loads" : $"--even {said}")}."
            : $"It must name a sum that is to be even, as in {Words.List([.. sums.Select(sum => Words.Quote($"{sum} done"))])}.";

    private static string Singular(string name) => string.Join(' ', Vocabulary.Spaced(name).Split(' ').Select(word => word.TrimEnd('s')));

    /// <summary>"Already done" and "shifts done" speak of the loads; the first also of the only sum that there is.</summary>
    private static string? SumFor(string said, string[] sums) =>
        Array.Find(sums, sum => Singular(sum) == Singular(said))
        ?? (said.Length == 0 && sums is [string only] ? only : null)
        ?? (said.Length == 0 || Vocabulary.Item.Has(Singular(said)) ? Array.Find(sums, sum => sum == Requests.Loads) : null);

    private IEnumerable<string> EvenSums() =>
        [
            .. Builder.Requests.EvenLoads ? new[] { Requests.Loads } : [],
            .. Builder.Further.Limits.Where(limit => limit is { IsEven: true, Per: LimitScope.Agent }).Select(limit => limit.SumName),
            .. Builder
                .Further.TagRules.Where(rule => rule.Kind == TagRuleKind.Even)
                .SelectMany(rule =>
                    rule.Tag is null ? [rule.SumName(null)] : intake.ItemTags.Groups(rule.Tag).Select(group => rule.SumName(group.Value))
                ),
        ];

    private void Carry(string path, string[] sums, Dictionary<(int Agent, string Sum), decimal> done)
    {
        List<Done> people = intake.ReadSide(path, null, DoneJson.Read);
        (string Name, string Sum, decimal Amount)[] earlier =
        [
            .. from person in people from each in person.Sums select (person.Name, each.Sum, each.Amount),
        ];
        if (sums.Length == 0 && !Builder.Further.TagRules.Exists(Handover.LooksBack))
            throw new InvalidInputException(
                "nothing here looks back on an earlier result. Give the same --even-loads, --even, --rest, --max-run or --gap as then.",
                $"--carry {path}"
            );
        intake.NoteGone(people.Select(each => each.Name).Where(name => intake.AgentTags.Find(name) < 0));
        foreach (Done person in people)
            if (person.Last is { } last && intake.AgentTags.Find(person.Name) is >= 0 and int agent)
                SetLast(agent, last);
        ContinueRuns(people, path);
        SortedSet<int> newcomers = [];
        HashSet<string> carried = [];
        foreach (IGrouping<string, (string Name, string Sum, decimal Amount)> same in earlier.GroupBy(each => each.Sum))
        {
            if (SumFor(same.Key, sums) is not { } sum)
            {
                intake.Note($"{path} also counts {Words.Quote(same.Key)}, which is not to be even now, so that is not carried on.");
                continue;
            }
            carried.Add(sum);
            foreach ((string name, string _, decimal amount) in same)
                if (intake.AgentTags.Find(name) is >= 0 and int agent)
                    done[(agent, sum)] = amount;
            newcomers.UnionWith(StartTheOthers(sum, done));
        }
        if (sums.Except(carried).Select(sum => Words.Quote(sum)).ToArray() is [_, ..] fresh)
            intake.Note($"{path} does not count {Words.List(fresh)}, so nothing of that is carried over.");
        if (newcomers.Count > 0)
            intake.Note(
                $"{Words.List([.. newcomers.Select(agent => Builder.Agents[agent])])} had no part in {path}, and so started at the others' average. A column such as \"already done\" in the --agents table sets another start."
            );
    }

    /// <summary>The last night of one month must not run into the first morning of the next.</summary>
    public void LeaveRest()
    {
        if (_last.Count == 0)
            return;
        RulesBuilder rules = Builder.Further;
        TagRule? rule = rules.TagRules.Where(each => each is { Kind: TagRuleKind.Rest, Agents: null, Items: null }).MaxBy(each => each.Min);
        long rest = (long)((rule?.Min ?? 0) * Period.Hour);
        string title = rule?.Title ?? "no overlap";
        foreach ((int agent, Period last) in _last)
        {
            int[] close = [.. Enumerable.Range(0, Builder.Items.Count).Where(item => rules.TimesOf(item).Any(IsClose))];
            if (close.Length > 0)
                rules.Add(
                    new IndexedLimit($"{title} (after {last.Text})", [agent], close, LimitScope.Agent, 0, 0)
                    {
                        IsSoft = rule?.Soft ?? false,
                    }
                );

            bool IsClose(Period time) => !time.IsWeekly && time.Start < last.End + rest && last.Start < time.End + rest;
        }
    }

    private void ContinueRuns(List<Done> people, string path)
    {
        List<TagRule> rules = Builder.Further.TagRules;
        foreach (TagRule rule in rules.Where(rule => rule.IsSequence))
        {
            (int Agent, IReadOnlyList<string> Dates)[] earlier =
            [
                .. from person in people
                from each in person.Recent
                where each.Rule == rule.Title
                select (intake.AgentTags.Find(person.Name), (IReadOnlyList<string>)each.Dates),
            ];
            if (earlier.Length > 0)
                new TagRuleExpansion(Builder, rules).LookBack(rule, earlier.Where(each => each.Agent >= 0));
            else
                intake.Note(
                    $"{path} has no dates for the rule {Words.Quote(rule.Title)}, which so starts afresh. Check the first days against its last."
                );
        }
    }

    /// <summary>Someone new who started at 0 would get all the work until they had caught up.</summary>
    private int[] StartTheOthers(string sum, Dictionary<(int Agent, string Sum), decimal> done)
    {
        ILookup<bool, int> byRecord = Enumerable.Range(0, Builder.Agents.Count).ToLookup(agent => done.ContainsKey((agent, sum)));
        if (!byRecord[true].Any())
            return [];
        decimal average = byRecord[true].Sum(agent => done[(agent, sum)]) / (decimal)byRecord[true].Sum(Builder.WeightOf);
        foreach (int agent in byRecord[false])
            done[(agent, sum)] = Math.Round(average * (decimal)Builder.WeightOf(agent), MidpointRounding.AwayFromZero);
        return [.. byRecord[false]];
    }

    [GeneratedRegex(
        @"^(?:(?<sum>.*?)\b(?:already )?(?:done|worked)(?: already| so far| before)?|(?<sum>.+) so far|(?:already )?done:? (?<sum>.+))$"
    )]
    private static partial Regex Header();
}
