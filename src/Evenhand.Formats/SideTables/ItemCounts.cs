using Evenhand.Formats.Reading;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats.SideTables;

/// <summary>How many items each person gets, and how many copies each item has, where no table says so.</summary>
internal static class ItemCounts
{
    public static void Apply(Intake intake, SoftRules soft)
    {
        InstanceBuilder builder = intake.Builder;
        ReadOptions options = intake.Options;
        builder.DefaultCopies = options.Copies ?? (options.FitsEveryone ? SeatsForEveryone(intake) : 1);
        builder.DefaultMinItems = options.MinItems ?? JobMinimum(intake);
        builder.DefaultMaxItems = options.MaxItems ?? Rules.NoLimit;
        if (options.Soft.Count == 0)
            return;
        Soften("min", builder.MinItemsOf, builder.SetMinItems, unbounded: 0);
        Soften("max", builder.MaxItemsOf, builder.SetMaxItems, unbounded: Rules.NoLimit);

        // People with the same bound share one soft limit in its place.
        void Soften(string side, Func<int, int> boundOf, Action<int, int> set, int unbounded)
        {
            IGrouping<int, int>[] groups =
            [
                .. Enumerable.Range(0, builder.Agents.Count).GroupBy(boundOf).Where(same => same.Key != unbounded),
            ];
            if (groups.Length == 0 || !soft.Includes($"{side}-items", side))
                return;
            foreach (IGrouping<int, int> same in groups)
            {
                bool isLeast = unbounded == 0;
                string name = $"at {(isLeast ? "least" : "most")} {Words.Count(same.Key, "item")}";
                int[]? agents = same.Count() == builder.Agents.Count ? null : [.. same];
                builder.Further.Add(
                    new IndexedLimit(name, agents, null, LimitScope.Agent, isLeast ? same.Key : 0, isLeast ? null : same.Key)
                    {
                        IsSoft = true,
                    }
                );
                foreach (int agent in same)
                    set(agent, unbounded);
            }
        }
    }

    private static int SeatsForEveryone(Intake intake)
    {
        double places = (double)intake.Builder.Agents.Count * (intake.Options.MaxItems ?? 1);
        return (int)Math.Clamp(Math.Ceiling(places / Math.Max(1, intake.Builder.Items.Count)), 1, SizeLimits.Copies);
    }

    /// <summary>A draw for too few seats promises nobody the job's usual number.</summary>
    private static int JobMinimum(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        int least = intake.Options.JobMinItems;
        bool isScarce =
            intake.Options.IsForDraw
            && Enumerable.Range(0, builder.Items.Count).Sum(item => (long)builder.CopiesOf(item)) < (long)least * builder.Agents.Count;
        return isScarce ? 0 : least;
    }
}
