using System.Text.RegularExpressions;

namespace Evenhand.Tests.Fairness;

/// <summary>Reads the sentences about one agent as a person would, and holds each against a <see cref="RequestedCase"/>. It shares no code with their writers.</summary>
internal sealed class SentenceJudge(RuledCase drawn, RequestedCase asked, int[] bundles, Result result, int agent)
{
    private const string Items = @"(g\d(?:(?:, | and )g\d)*)";
    private const string Percent = @"((?:under |over )?[\d.]+)%";

    private readonly Case _flow = drawn.Flow;
    private int _item;
    private int _holder;
    private int _given;
    private int[] _then;

    /// <summary>Each kind of statement, with what makes it true. A sentence must be made of these alone, and they are read in its order.</summary>
    public static (string Pattern, Func<SentenceJudge, string[], bool> IsTrue)[] Statements { get; } =
    [
        ($@"a\d gets (?:nothing|{Items})", (j, m) => Set(m[0]) == j.Own),
        (", and asked for nothing|You did not ask for anything in particular", (j, _) => j.Chosen == 0),
        ($"(?:You have )?{Percent} of (?:their|your) points; ", (j, m) => Shows(m[0], j.Score(j.Own) / j.Score(j.Chosen))),
        ($"(an equal|a fair) share is {Percent}", (j, m) => j.IsShare(m[0], share => Shows(m[1], share / j.Score(j.Chosen)))),
        ("(?:You have )?all that (?:they|you) asked for", (j, _) => j.Chosen != 0 && (j.Chosen & ~j.Own) == 0),
        ("(?:You have )?nothing that (?:they|you) asked for", (j, _) => j.Chosen != 0 && (j.Chosen & j.Own) == 0),
        (@"(?:You have )?(none|\d) of the (\d) that (?:they|you) asked for; ", (j, m) =>
            (m[0] == "none" ? 0 : Number(m[0])) == j.Score(j.Own) && Number(m[1]) == j.Score(j.Chosen)
        ),
        (@"(an equal|a fair) share of those is (?:under )?([\d.]*\d)", (j, m) =>
            j.IsShare(m[0], share => Math.Abs(share - (double)Number(m[1])) <= (Number(m[1]) == 0.1 ? 0.1 : 0.0501))
        ),
        ($"{Items} (?:was|were) fixed beforehand", (j, m) => Set(m[0]) == j.Fixed),
        (@"a\d envies nobody", (j, _) => !j._flow.EachAgent.Any(other => j.Envies(other, j.Bundle(other)))),
        (@"a\d(?:, given their shares,)? envies a(\d)", (j, m) => j.Envies(j._holder = Id(m[0]), j.Bundle(j._holder))),
        ($", whose items would give them {Percent} of their points", (j, m) =>
            Shows(m[0], j.Best(j.Bundle(j._holder), j.Score) / j.Score(j.Chosen))
        ),
        (@"; without g(\d), that envy would end", (j, m) => !j.Envies(j._holder, j.Bundle(j._holder) & ~(1 << Id(m[0])))),
        (@"g(\d) (?:was cancelled|went to nobody)", (j, m) => j.Misses(m[0]) && j.Holders.Length == 0),
        (@"g(\d) has room", (j, m) => j.Misses(m[0]) && j.HasRoom),
        (@"g(\d) went to (a\d(?:(?:, | and )a\d)*)", (j, m) =>
            j.Misses(m[0]) && !j.HasRoom && Set(m[1]) == j.Holders.Sum(holder => 1 << holder)
        ),
        (@", as it needs \d \w+, and (?:nobody|only \d) may take it", (j, _) => j.CanNeverRun),
        (@", as limit number \d cannot be met for it: (?:nobody|only \d) whom it counts may take it", (j, _) => j.CanNeverRun),
        (@", as it needs (\d) \w+, and (?:nobody|only (\d)) would gain by it", (j, m) => j.TooFewGain(Id(m[0]), m[1] == "" ? 0 : Id(m[1]))),
        (@"Taking it(?: in place of g(\d))?", (j, m) => j.Try(-1, m[0])),
        (@"Moving it from a(\d)", (j, m) => j.Try(Id(m[0]), "")),
        (@"Swapping g(\d) for it with a(\d)", (j, m) => j.Try(Id(m[1]), m[0])),
        (" is ruled out: ", (j, _) => !j.IsLawful(j._then)),
        (@"a(\d) may not take g(\d)", (j, m) => !j._flow.Allows(Id(m[0]), Id(m[1]))),
        (@"a(\d) is fixed to g(\d)", (j, m) => j.IsFixed(Id(m[0]), Id(m[1])) && !Has(j._then[Id(m[0])], Id(m[1]))),
        (@"a(\d) already has the most items allowed", (j, m) => Count(j.Bundle(Id(m[0]))) == j._flow.Max[Id(m[0])]),
        (@"a(\d) would then have too few items", (j, m) => Count(j._then[Id(m[0])]) < j._flow.Min[Id(m[0])]),
        ($@"a(\d) would then have {Items} at the same time", (j, m) => (Set(m[1]) & ~j._then[Id(m[0])]) == 0 && j.Overlap(Set(m[1]))),
        (@"(?:a(\d) would then|that would) break limit number (\d)", (j, m) => j.Breaks(Id(m[1]) - 1, m[0] == "" ? -1 : Id(m[0]))),
        ($"{Items} stay together", (j, m) =>
            Set(m[0]) == j.Linked && j._then.Any(bundle => (bundle & j.Linked) is not 0 and int part && part != j.Linked)
        ),
        (@"a(\d) stays together with a\d(?:(?:, | and )a\d)*", (j, m) => j.IsTogether(Id(m[0]))),
        (@"g(\d) is full", (j, m) => j._then.Count(bundle => Has(bundle, Id(m[0]))) > j._flow.Copies[Id(m[0])]),
        (@"g(\d) would then fall short of the (\d) \w+ it needs", (j, m) => j.FallsShort(Id(m[0]), Id(m[1]))),
        (" would break no (hard )?rule", (j, m) => j.IsLawful(j._then) && (m[0] != "" || j.Breach(j._then) == 0)),
        (@" would cost a\d nothing", (j, _) => j.IsLawful(j._then) && j.Loss(j._holder, j.Now, j._then) <= 0),
        (@" would leave a\d with nothing of value", (j, _) => j.IsLawful(j._then) && j.Loss(j._holder, j.Now, j._then) == 1),
        (@"It is a tie: (\d) \w+ wanted (?:its \d places|it)", (j, m) =>
            Id(m[0]) == j._flow.EachAgent.Count(each => j.Score(each, 1 << j._item) > 0)
        ),
        (@" would help a\d as much as it hurts a\d", (j, _) => j.IsLawful(j._then) && j.Comparison() == 0),
        ($@" would cost a\d {Percent} of their total, and going without costs a\d {Percent}", (j, m) =>
            j.IsLawful(j._then) && Shows(m[0], j.Loss(j._holder, j.Now, j._then)) && Shows(m[1], j.Loss(j.Agent, j._then, j.Now))
        ),
        (@"(?:given their shares, )?the greater loss is a(\d)'s", (j, m) => j.Comparison() == (Id(m[0]) == j.Agent ? 1 : -1)),
        ("But it would keep less of the earlier division", (j, _) => j.Kept(j._then) < j.Kept(j.Now)),
        ("But it would leave their loads further apart", (j, _) => j.LoadsApart(j._then) > j.LoadsApart(j.Now)),
        ("But it would leave the two less evenly filled", (j, _) => j.FillsApart(j._then) > j.FillsApart(j.Now)),
        ("But it would leave the two further apart in something that is to be even", (j, _) => j.WidensAnEvenSum),
        ("But the rules would have to bend more", (j, _) => j.Breach(j._then) > j.Breach(j.Now)),
        ("But the (worst off would have less|lowest total score of an item would fall)", (j, m) =>
            j.LowersTheWorst(m[0][0] == 'w' ? WorstOff.Agents : WorstOff.Items)
        ),
        ("But it would bring envy", (j, _) => j.HasEnvy(j._then) && !j.HasEnvy(j.Now)),
        (@"(?:a\d was|You were) number (\d) of (\d) in the draw(?:, whose seed was (\d))?", (j, m) =>
            j.Drawn.Order[Id(m[0]) - 1] == $"a{j.Agent}" && Id(m[1]) == j.Now.Length && (m[2] == "" || Id(m[2]) == j.Drawn.Seed)
        ),
        (@"a\d is number (\d) on its waiting list", (j, m) => j.Waits(j._item, Id(m[0]))),
        (@"(?:On the waiting lists? you are |, |and )number (\d) for g(\d)(?: and \d more)?", (j, m) => j.Waits(Id(m[1]), Id(m[0]))),
        ("simply giving it to you would bend one of the rules", (j, _) =>
            j.HasRoom && j.LawfulTakings().All(then => j.Breach(then) > j.Breach(j.Now))
        ),
        ("giving it to you would bend a rule, or fill the places less evenly", (j, _) =>
            j.LawfulTakings().All(then => j.Breach(then) > j.Breach(j.Now) || j.FillsApart(then) > j.FillsApart(j.Now))
        ),
        (@"You (?:also )?asked for g(\d), but ", (j, m) => j.Misses(m[0]) && j.IsBestMissed),
        ("it was not available", (j, _) => j._flow.Copies[j._item] == 0),
        ("it was cancelled", (j, _) => j.Holders.Length == 0 && j.IsOptional),
        ("you already have as many as you may get", (j, _) => Count(j.NoWorse) >= j._flow.Max[j.Agent]),
        ($"it is at the same time as {Items}", (j, m) => (Set(m[0]) & ~j.NoWorse) == 0 && j.Overlap(Set(m[0]) | 1 << j._item)),
        ($"the rules do not allow it (?:for you|as well as {Items}( and . more)?)", (j, m) =>
            (Set(m[0]) & ~j.NoWorse) == 0 && j.NeverHolds(m[1] == "" ? Set(m[0]) : j.NoWorse)
        ),
        ("(?:it was|its places were) promised beforehand", (j, _) => !j.HasRoom && j.Holders.All(holder => j.IsFixed(holder, j._item))),
        ("it could go to only one person, and went to someone else", (j, _) => !j.HasRoom && j.Holders.Length == 1),
        (@"its (\d) places went to others", (j, m) => !j.HasRoom && j.Holders.Length == Id(m[0])),
        ("simply giving it to you would break one of the rules", (j, _) => j.HasRoom && !j.LawfulTakings().Any()),
        ("did not get it, though it has room: ask the organiser", (j, _) => j.LawfulTakings().Any()),
        ("you keep what you had before", (j, _) => j.LawfulTakings().Any(then => j.Kept(then) < j.Kept(j.Now))),
        ("moving you there would fill the places less evenly", (j, _) =>
            j.LawfulTakings().All(then => j.FillsApart(then) > j.FillsApart(j.Now))
        ),
    ];

    private static Regex[] Patterns { get; } = Array.ConvertAll(Statements, each => new Regex($@"\G(?:{each.Pattern})(?:\.|: )? ?"));

    private int Agent => agent;

    private int[] Now => bundles;

    private Result Drawn => result;

    private int Linked => drawn.Linked.Sum(item => 1 << item);

    private bool WidensAnEvenSum => asked.Even.Any(limit => limit.Per == LimitScope.Agent && Apart(limit, _then) > Apart(limit, bundles));

    private int Own => bundles[agent];

    private int Fixed => drawn.Fixed[agent];

    /// <summary>Where items are work to be shared evenly, nobody wishes for more of it than they have.</summary>
    private decimal MostWork => asked.EvenLoads || asked.Even.Any(limit => limit.Per == LimitScope.Agent) ? Size(Own) : decimal.MaxValue;

    private int Chosen => _flow.EachItem.Where(item => Score(1 << item) > 0).Sum(item => 1 << item);

    private int[] Holders => [.. _flow.EachAgent.Where(each => Has(bundles[each], _item))];

    private bool HasRoom => Holders.Length < _flow.Copies[_item];

    private bool IsOptional => drawn.Optional[_item];

    private bool CanNeverRun => !drawn.Lawful.Any(other => other.Any(bundle => Has(bundle, _item)));

    private bool IsBestMissed => drawn.ItemsOf(Chosen & ~Own).All(item => Score(1 << item) <= Score(1 << _item));

    /// <summary>The own items that the agent could not, or would not gladly, give for the missed one.</summary>
    private int NoWorse => Fixed | drawn.ItemsOf(Own).Where(item => Score(1 << item) >= Score(1 << _item)).Sum(item => 1 << item);

    /// <summary>Returns the numbers of the statements that the sentence made.</summary>
    public List<int> Judge(string sentence)
    {
        List<int> made = [];
        for (int at = 0; at < sentence.Length; )
        {
            // A statement that follows on may begin with the space that the last one took.
            (int kind, Match match) = Patterns
                .Select(
                    (pattern, index) =>
                        (
                            Index: index,
                            Match: pattern.Match(sentence, at) is { Success: true } hit ? hit : pattern.Match(sentence, Math.Max(0, at - 1))
                        )
                )
                .FirstOrDefault(each => each.Match.Success && each.Match.Index + each.Match.Length > at);
            Assert.True(match is not null, $"Nothing checks \"{sentence[at..]}\" in: {sentence}");
            string[] parts = [.. match.Groups.Values.Skip(1).Select(group => group.Value)];
            if (!Statements[kind].IsTrue(this, parts))
                Assert.Fail(
                    $"\"{match.Value}\" is false of a{agent} in [{string.Join(' ', bundles)}]: {sentence}\n{Regex.Replace(Solving.FurtherRulesTests.Json(result.Allocation.Instance), @"\s", "")}"
                );
            made.Add(kind);
            at = match.Index + match.Length;
        }
        return made;
    }

    private static int Id(string digit) => digit[0] - '0';

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static int Set(string names) => names.Where(char.IsAsciiDigit).Sum(digit => 1 << (digit - '0'));

    private static bool Has(int bundle, int item) => (bundle >> item & 1) == 1;

    private static int Count(int bundle) => int.PopCount(bundle);

    private static bool Shows(string percent, double part) =>
        percent.Split(' ') switch
        {
            ["under", string most] => part > 0 && 100 * part < Number(most),
            ["over", string least] => part < 1 && 100 * part > Number(least),
            _ => Math.Abs(100 * part - Number(percent)) <= (percent.Contains('.') ? 0.0501 : 0.501),
        };

    private int Bundle(int other) => bundles[other];

    private bool IsLawful(int[] other) => drawn.IsLawful(other);

    private bool IsFixed(int holder, int item) => Has(drawn.Fixed[holder], item);

    private bool IsTogether(int member) => drawn.Together.Contains(member) && drawn.Together.Length > 1;

    private bool Misses(string item) => Has(Chosen & ~Own, _item = Id(item));

    private double Score(int bundle) => Score(agent, bundle);

    private double Score(int who, int bundle) =>
        drawn
            .ItemsOf(bundle)
            .Where(item => !_flow.Conflicts[who][item])
            .Sum(item => _flow.Ratio is null ? (double)_flow.Values[who][item] : Convert.ToInt32(_flow.Wants[who][item]));

    private double Value(int who, int bundle) => (double)drawn.ItemsOf(bundle).Sum(item => _flow.Values[who][item]);

    private decimal Size(int bundle) => drawn.ItemsOf(bundle).Sum(item => drawn.Sizes[item]);

    private double Weight(int who) => (double)_flow.Weights[who];

    private double Best(int bundle, Func<int, double> worth) =>
        Enumerable
            .Range(0, bundle + 1)
            .Where(part => (part & ~bundle) == 0 && Size(part) <= MostWork && drawn.MayHold(agent, part, minimums: false))
            .Max(worth);

    private bool Envies(int other, int bundle) =>
        Best(bundle, part => Value(agent, part)) / Weight(other) > Value(agent, Own) / Weight(agent) * (1 + 1e-12);

    private bool IsShare(string name, Func<double, bool> isShown)
    {
        double part = Weight(agent) / _flow.EachAgent.Sum(Weight);
        double share = _flow.EachItem.Sum(item => Score(1 << item) * Math.Min(1, _flow.Copies[item] * part));
        return name == "an equal" ? _flow.Weights.Distinct().Count() == 1 && isShown(share) : isShown(Math.Min(share, Best(Chosen, Score)));
    }

    private bool TooFewGain(int needed, int said) =>
        needed == drawn.MinCopies[_item]
        && said < needed
        && drawn.Lawful.All(other =>
            _flow.EachAgent.Count(each =>
                Has(other[each], _item) && Count(other[each] & ~bundles[each]) == 1 && Score(each, other[each]) > Score(each, bundles[each])
            ) <= said
        );

    private bool Try(int holder, string given)
    {
        _holder = holder;
        _given = given == "" ? -1 : Id(given);
        int moved = 1 << _item | (_given < 0 ? 0 : 1 << _given);
        _then = [.. bundles.Select((bundle, each) => each == agent || each == holder ? bundle ^ moved : bundle)];
        return (_given < 0 || Has(Own, _given)) && (holder < 0 || (bundles[holder] & moved) == 1 << _item);
    }

    private IEnumerable<int[]> LawfulTakings() =>
        drawn
            .ItemsOf(Own & ~NoWorse)
            .Select(item => $"{item}")
            .Prepend("")
            .Where(given => Try(-1, given) && IsLawful(_then))
            .Select(_ => _then);

    private bool NeverHolds(int beside) => !drawn.MayHold(agent, beside | 1 << _item, minimums: false);

    private bool Overlap(int items) =>
        Count(items) > 1
        && Enumerable
            .Range(0, 168)
            .Any(hour => drawn.ItemsOf(items).All(item => drawn.Hours[item].Any(time => (hour - time.Start + 168) % 168 < time.Length)));

    private bool FallsShort(int item, int needed) => needed == drawn.MinCopies[item] && _then.Count(bundle => Has(bundle, item)) < needed;

    private bool Waits(int item, int place) => result.WaitingLists.Single(list => list.Item == $"g{item}").Agents[place - 1] == $"a{agent}";

    private decimal Breach(int[] all) => asked.Losses(all).Before.Item3;

    private bool HasEnvy(int[] all) => asked.Losses(all).After.Item3;

    private bool LowersTheWorst(WorstOff kind) =>
        asked.WorstOff == kind && asked.Losses(_then).WorstOff.Item2 > asked.Losses(bundles).WorstOff.Item2;

    private decimal Apart(DrawnLimit limit, int[] all) =>
        limit
            .Sums(drawn, all)
            .Where(each => each.Member == agent || each.Member == _holder)
            .Select(each => (each.Sum + (limit.Start?[each.Member] ?? 0)) / _flow.Weights[each.Member])
            .ToArray()
            is [var one, var other]
            ? Math.Abs(one - other)
            : 0;

    private bool Breaks(int index, int who)
    {
        if (index == drawn.Limits.Count)
            return drawn.ItemsOf(_then[who]).Sum(item => drawn.AmountOf(item, LimitMeasure.Hours)) is var hours
                && (hours < drawn.HourRange.Value.Min || hours > drawn.HourRange.Value.Max);
        (int[] agents, int[] items, LimitScope per, bool bySize, decimal min, decimal? max) = drawn.Limits[index];
        IEnumerable<int> counted = (agents ?? _flow.EachAgent).Where(each => who < 0 || each == who);
        decimal[] sums =
        [
            .. (items ?? _flow.EachItem)
                .Where(item => !drawn.Optional[item] || _then.Any(bundle => Has(bundle, item)))
                .Select(item => counted.Count(each => Has(_then[each], item)) * (bySize ? drawn.Sizes[item] : 1)),
        ];
        return per == LimitScope.Agent == who >= 0 && (per == LimitScope.Item ? sums : [sums.Sum()]).Any(sum => sum < min || sum > max);
    }

    private double Loss(int who, int[] better, int[] worse) =>
        Value(who, better[who]) is > 0 and double most ? 1 - Value(who, worse[who]) / most : 0;

    /// <summary>1 if the trade serves more people or raises the weighted product, -1 if it does the opposite, and else 0.</summary>
    private int Comparison()
    {
        int served = Served(_then) - Served(bundles);
        double change = (Log(_then) - Log(bundles)) / _flow.EachAgent.Average(Weight);
        return served != 0 ? Math.Sign(served)
            : Math.Abs(change) < 1e-11 ? 0
            : Math.Sign(change);

        int Served(int[] all) => _flow.EachAgent.Count(each => Value(each, all[each]) > 0);

        double Log(int[] all) =>
            new[] { agent, _holder }.Sum(each => Value(each, all[each]) is > 0 and double value ? Weight(each) * Math.Log(value) : 0);
    }

    private int Kept(int[] all) => all.Zip(asked.Earlier, (now, before) => Count(now & before)).Sum();

    private double LoadsApart(int[] all) => Math.Abs(Load(agent, all) - Load(_holder, all));

    private double Load(int who, int[] all) => (double)(Size(all[who]) + (asked.LoadsDone?[who] ?? 0)) / Weight(who);

    private double FillsApart(int[] all) => Math.Abs(Fill(_item, all) - Fill(_given, all));

    private double Fill(int item, int[] all) => all.Count(bundle => Has(bundle, item)) / (double)_flow.Copies[item];
}
