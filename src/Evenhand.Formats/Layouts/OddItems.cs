using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Layouts;

/// <summary>Finds what people wrote in place of an item, such as "absent", by how unlike the other items it looks and is used.</summary>
internal sealed class OddItems(OpenTable open)
{
    private const double Odd = 2;
    private const double NearlyAll = 0.9;
    private const int FewestOthers = 3;
    private const int MostAsked = 12;
    private const int MostCompared = 500;
    private const int ShortestMisspelt = 5;

    private static readonly Func<string, bool>[] Traits = [name => name.Any(char.IsUpper) || !name.Any(char.IsLower), IsNumbered];

    private readonly Dictionary<int, List<int>> _lists = [];
    private readonly Dictionary<string, int> _numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _names = [];

    private static bool IsNumbered(string name) => name.Any(char.IsDigit);

    public void See(int agent, string name)
    {
        if (_numbers.TryAdd(name, _names.Count))
            _names.Add(name);
        if (!_lists.TryGetValue(agent, out List<int>? list))
            _lists[agent] = list = [];
        list.Add(_numbers[name]);
    }

    /// <summary>Asks about an item that one person named, a letter away from one that several did. Null if there is none.</summary>
    public Question? Misspelling()
    {
        if (open.Options is not { KeepSpellings: false, ItemsFile: null } || _names.Count > MostCompared)
            return null;
        ILookup<bool, string> byBeingRare = _lists
            .Values.SelectMany(list => list.Distinct())
            .CountBy(item => item)
            .ToLookup(use => use.Value == 1, use => _names[use.Key]);
        return (
            from rare in byBeingRare[true]
            from usual in byBeingRare[false]
            where IsSlip(rare, usual)
            select new Question(
                "spellings",
                $"{Words.Quote(rare)}, named once, was read as another item than {Words.Quote(usual)}. If they are one, spell them alike.",
                new Answer("they differ", new Setting("spellings", "keep")) { IsTaken = true }
            )
        ).FirstOrDefault();
    }

    /// <summary>The letter must be in a long word, unlike that in "Room A" or "Monday PM".</summary>
    private static bool IsSlip(string one, string other) =>
        LookAlikes.AreNear(one, other)
        && one.Split(' ').Except(other.Split(' '), StringComparer.OrdinalIgnoreCase).ToArray() is [{ Length: >= ShortestMisspelt } word]
        && word.Skip(1).All(char.IsLower);

    /// <summary>Null if nothing stands out, or an option has settled it.</summary>
    public Question? Doubt()
    {
        string[] names = [.. _names];
        if (open.Options is not { NoChoice: [], ItemsFile: null } || names.Length <= FewestOthers || _lists.Count <= FewestOthers)
            return null;
        var uses = new (int People, int Alone, int Repeated)[names.Length];
        foreach (List<int> list in _lists.Values)
        {
            foreach ((int item, int times) in list.CountBy(item => item))
            {
                uses[item].People++;
                uses[item].Alone += times == list.Count ? 1 : 0;
                uses[item].Repeated += times > 1 ? 1 : 0;
            }
        }
        bool areRepeatsRare = 2 * uses.Count(use => use.Repeated > 0) < names.Length;
        int single = uses.Sum(use => use.Alone);
        Func<string, bool>[] usual = Array.FindAll(Traits, trait =>
            names.Count(trait) >= Math.Min(names.Length - 1, NearlyAll * names.Length)
        );
        bool areSlots = names.Share(SlotName.IsOne) >= 0.5;
        string[] odd = [.. names.Where((name, item) => Oddness(name, uses[item]) >= Odd)];
        return odd.Length == 0 || odd.Length > Math.Min(MostAsked, names.Length / 2)
            ? null
            : new Question(
                "noChoice",
                $"Read among the items, but unlike the others: {Words.List([.. odd.Select(name => Words.Quote(name))])}.",
                [
                    new Answer("that means no choice", [.. odd.Select(name => new Setting("noChoice", name))]),
                    .. odd.Where(_ => odd.Length is 2 or 3)
                        .Select(name => new Answer($"only {Words.Quote(name)} does", new Setting("noChoice", name))),
                    new Answer("that can be chosen too", new Setting("noChoice", "blank")) { IsTaken = true },
                ]
            );

        double Oddness(string name, (int People, int Alone, int Repeated) use)
        {
            bool othersNameSeveral = single - use.Alone <= (1 - NearlyAll) * (_lists.Count - use.Alone);
            return (use.People <= Math.Max(1, (1 - NearlyAll) * _lists.Count) ? 0.5 : 0)
                + (
                    use.Alone < use.People ? 0
                    : othersNameSeveral ? 1.5
                    : 0.5
                )
                + (use.Repeated == use.People && areRepeatsRare ? 1.5 : 0)
                + (
                    usual.Any(trait => !trait(name)) ? 1.5
                    : usual.Contains(IsNumbered) ? -1
                    : 0
                )
                + (areSlots && !SlotName.IsOne(name) && !IsNumbered(name) ? Odd : 0)
                + (name.Length > 1 && LabelProposer.MayRefuse(open.Intake.Labels, name) ? 1.5 : 0);
        }
    }
}
