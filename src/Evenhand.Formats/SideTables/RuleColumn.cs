using Evenhand.Formats.Reading;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats.SideTables;

/// <summary>A column that states a rule about each row's person or item, and how one of its cells is taken.</summary>
internal sealed record RuleColumn(string Name, string Headers, Action<int, string, Numbers> Take)
{
    /// <summary>The headers that can only mean an appraisal.</summary>
    public const string Appraisal =
        "|appraisal|appraisals|appraised|appraised value|appraised price|valuation|estimated value|market value|";

    /// <summary>Whether its cells name others, and so can be taken only once everyone is known.</summary>
    public bool NamesOthers { get; init; }

    /// <summary>Whether a tag may well have its header. Such a column is the rule only if it holds numbers, and rules can still select by it.</summary>
    public bool MayBeATag { get; init; }

    /// <summary>Whether it is asked for, so that a cell which is no number is a slip.</summary>
    private bool IsExpected { get; init; }

    public static RuleColumn[] ForAgents(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        return
        [
            Count("min", Vocabulary.Min, builder.SetMinItems),
            Count("max", Vocabulary.Max, builder.SetMaxItems),
            new("weight", Vocabulary.Weight, intake.Shares.Set),
            Amount("min hours", "|min hours|", (agent, hours) => intake.SizeRanges.Set(agent, isHours: true, isMost: false, hours)),
            Amount("max hours", "|max hours|", (agent, hours) => intake.SizeRanges.Set(agent, isHours: true, isMost: true, hours)),
            Amount("min size", Vocabulary.MinSize, (agent, size) => intake.SizeRanges.Set(agent, isHours: false, isMost: false, size)),
            Amount("max size", Vocabulary.MaxSize, (agent, size) => intake.SizeRanges.Set(agent, isHours: false, isMost: true, size)),
            new("id", Vocabulary.Id + "#|student id|reviewer id|member id|", (agent, cell, _) =>
                intake.SetContact(agent, new Contact(cell, ""))
            ),
            new("email", Vocabulary.Email, (agent, cell, _) => intake.SetContact(agent, new Contact("", cell))),
            Naming("fixed", Vocabulary.Fixed, (agent, cell) =>
                Array.ForEach(intake.ItemTags.Select(cell), item => intake.Overrides.Fix(agent, item))
            ),
            Naming("cannot", Vocabulary.Cannot, (agent, cell) =>
                Array.ForEach(intake.ItemTags.Select(cell), item => intake.Overrides.Forbid(agent, item))
            ),
            Naming("together", Vocabulary.Together, (agent, cell) =>
                builder.Further.KeepTogether([agent, .. intake.AgentTags.Select(cell)])
            ),
            Naming("apart", Vocabulary.Apart, (agent, cell) =>
                Array.ForEach(intake.AgentTags.Select(cell), other => KeepApart(builder, agent, other))
            ),
            Amount("priority", "|priority|", builder.SetPriority) with
            {
                MayBeATag = true,
                IsExpected = intake.Options.IsForDraw,
            },
            Done(intake, AlreadyDone.Role),
        ];
    }

    public static RuleColumn[] ForItems(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        return
        [
            Count("copies", Vocabulary.Copies + Vocabulary.Max, SetCopies),
            Count("min", Vocabulary.MinCopies + Vocabulary.Min, builder.Further.SetMinCopies),
            new("optional", Vocabulary.Optional, (item, cell, _) => builder.Further.SetOptional(item, YesOrNo(cell))),
            Amount("size", Vocabulary.Size, builder.Further.SetSize),
            new("times", Vocabulary.Times, (item, cell, _) => intake.Times.Set(item, cell)),
            Amount("appraisal", Appraisal + "price|value|worth|estimate|", builder.SetAppraisal) with
            {
                MayBeATag = true,
                IsExpected = intake.Options.Money == MoneyBasis.Appraisal,
            },
        ];

        void SetCopies(int item, int copies)
        {
            intake.StatesCopies = true;
            builder.SetCopies(item, copies);
        }
    }

    /// <summary>The rule that a column of a table of wishes states by its header alone; or null.</summary>
    public static RuleColumn? Headed(Intake intake, bool ofItems, string header, IEnumerable<string> cells) =>
        (ofItems ? ForItems(intake) : ForAgents(intake).Where(rule => rule.MayBeATag))
            .FirstOrDefault(rule => rule.Fits(header, cells))
            ?.Under(header, intake);

    /// <summary>Whether numbers under this header are no wishes, even among those.</summary>
    public static bool IsNoAnswer(string header) => (Appraisal + "priority|").Names(header) || AlreadyDone.SumIn(header) is not null;

    public static bool YesOrNo(string cell) =>
        Vocabulary.Yes.Has(cell)
        || (
            Vocabulary.No.Has(cell)
                ? false
                : throw new InvalidInputException($"{Words.Quote(cell)} is neither yes nor no. Write one of those.")
        );

    /// <summary>Whether a column with this header and these cells states this rule. A unit after the header, as in "Price (€)", is passed over.</summary>
    public bool Fits(string header, IEnumerable<string> cells) =>
        !MayBeATag
            ? Headers.Names(header)
            : (Name == AlreadyDone.Role ? AlreadyDone.SumIn(header) is not null : Headers.Names(header.Split('(', '[')[0]))
                && (IsExpected || cells.All(cell => cell.Length == 0 || Numbers.LooksLikeOne(cell)));

    /// <summary>This rule for one column. Its header says which sum has been done, and is a tag too if a rule may select by it.</summary>
    public RuleColumn Under(string header, Intake intake)
    {
        RuleColumn rule = Name == AlreadyDone.Role ? Done(intake, header) : this;
        if (!MayBeATag || header.Length == 0 || !RuleOptions.MayUse(intake.Options, header))
            return rule;
        Tags tags = Name == "appraisal" ? intake.ItemTags : intake.AgentTags;
        return rule with { Take = rule.Take + ((member, cell, _) => tags.Set(header, member, cell)) };
    }

    private static RuleColumn Done(Intake intake, string header) =>
        Amount(AlreadyDone.Role, "", (agent, amount) => intake.AlreadyDone.Set(agent, header, amount)) with
        {
            MayBeATag = true,
            IsExpected = intake.Options.Even.Count > 0,
        };

    private static void KeepApart(InstanceBuilder builder, int agent, int other)
    {
        if (agent == other)
            throw new InvalidInputException($"only {builder.Agents[agent]} is named. Name at least two people, as in Ana,Ben.");
        int[] pair = [Math.Min(agent, other), Math.Max(agent, other)];
        builder.Further.Add(
            new IndexedLimit($"{builder.Agents[pair[0]]} and {builder.Agents[pair[1]]} apart", pair, null, LimitScope.Item, 0, 1)
        );
    }

    private static RuleColumn Amount(string name, string headers, Action<int, decimal> set) =>
        new(name, headers, (member, cell, numbers) => set(member, numbers.Parse(cell)));

    private static RuleColumn Count(string name, string headers, Action<int, int> set) =>
        Amount(name, headers, (member, number) => set(member, Numbers.Whole(number, name)));

    private static RuleColumn Naming(string name, string headers, Action<int, string> take) =>
        new(name, headers, (member, cell, _) => take(member, cell)) { NamesOthers = true };
}
