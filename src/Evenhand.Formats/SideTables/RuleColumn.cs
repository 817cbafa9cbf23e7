using Evenhand.Formats.Reading;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats.SideTables;

/// <summary>A column that states a rule about each row's person or item, and how one of its cells is taken.</summary>
internal sealed record RuleColumn(string Name, string Headers, Action<int, string, Numbers> Take)
{
    /// <summary>Whether its cells name others, and so can be taken only once everyone is known.</summary>
    public bool NamesOthers { get; init; }

    public static RuleColumn[] ForAgents(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        return
        [
            Count("min", Vocabulary.Min, builder.SetMinItems),
            Count("max", Vocabulary.Max, builder.SetMaxItems),
            new("weight", Vocabulary.Weight, (agent, cell, numbers) => builder.SetWeight(agent, numbers.Parse(cell))),
            new("min size", Vocabulary.MinSize, (agent, cell, numbers) => intake.SizeRanges.SetLeast(agent, numbers.Parse(cell))),
            new("max size", Vocabulary.MaxSize, (agent, cell, numbers) => intake.SizeRanges.SetMost(agent, numbers.Parse(cell))),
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
                Array.ForEach(intake.AgentTags.Select(cell), other => TagRules.KeepApart(builder, [agent, other]))
            ),
        ];
    }

    public static RuleColumn[] ForItems(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        return [Count("copies", Vocabulary.Copies + Vocabulary.Max, (item, copies) =>
            {
                intake.StatesCopies = true;
                builder.SetCopies(item, copies);
            }), Count("min", Vocabulary.MinCopies + Vocabulary.Min, builder.Further.SetMinCopies), new("optional", Vocabulary.Optional, (item, cell, _) => builder.Further.SetOptional(item, YesOrNo(cell))), new("size", Vocabulary.Size, (item, cell, numbers) => builder.Further.SetSize(item, numbers.Parse(cell))), new("times", Vocabulary.Times, (item, cell, _) => intake.Times.Set(item, cell))];
    }

    private static RuleColumn Count(string name, string headers, Action<int, int> set) =>
        new(name, headers, (member, cell, numbers) => set(member, Numbers.Whole(numbers.Parse(cell), name)));

    private static RuleColumn Naming(string name, string headers, Action<int, string> take) =>
        new(name, headers, (member, cell, _) => take(member, cell)) { NamesOthers = true };

    private static bool YesOrNo(string cell) =>
        Vocabulary.Yes.Has(cell)
        || (
            Vocabulary.No.Has(cell)
                ? false
                : throw new InvalidInputException($"{Words.Quote(cell)} is neither yes nor no. Write one of those.")
        );
}
