using Evenhand.Storage;

namespace Evenhand.Formats.Reading;

/// <summary>Names keep their spelling, so "Ben" and "BEN." are two. That is more often a slip than meant, so it is asked about.</summary>
/// <param name="intake">Whose options say whether to merge them, and where the doubt goes.</param>
/// <param name="plural">What the names are of.</param>
internal sealed class Spellings(Intake intake, string plural)
{
    private const int ShortestWord = 3;

    private readonly Dictionary<string, string> _first = [];

    /// <summary>A name as it was first spelt, if spellings are to be merged.</summary>
    public ReadOnlySpan<char> Of(ReadOnlySpan<char> name)
    {
        if (!intake.Options.MergeSpellings)
            return name;
        string plain = LookAlikes.Plain(name.ToString());
        _first.TryAdd(plain, name.ToString());
        return _first[plain];
    }

    /// <summary>Asks whether two names are one, to which yes takes these further settings.</summary>
    public void Doubt(NameTable names, params Setting[] toMerge)
    {
        if (intake.Options.KeepSpellings || LookAlikes.FirstPair(names) is not var (one, other))
            return;

        // Codes such as "a" and "A", or "x7Q" and "X7q", may well differ.
        bool areCodes = one.Length < ShortestWord || one.Any(char.IsDigit);
        if (areCodes || intake.Options.MergeSpellings || LookAlikes.Plain(one) != LookAlikes.Plain(other))
            Note(names);
        else
            intake.Ask(
                new Question(
                    "spellings",
                    AreTwo(one, other),
                    new Answer(
                        toMerge.Length == 0 ? "they are one" : "they are one, whose later row counts",
                        [new Setting("spellings", "merge"), .. toMerge]
                    ),
                    new Answer("they are two", new Setting("spellings", "keep")) { IsTaken = true }
                )
            );
    }

    /// <summary>For names that no option can merge.</summary>
    public void Note(NameTable names)
    {
        if (LookAlikes.FirstPair(names) is var (one, other))
            intake.Note($"{AreTwo(one, other)} If they are one, spell them alike.");
    }

    private string AreTwo(string one, string other) => $"{Words.Quote(one)} and {Words.Quote(other)} are read as two {plural}.";
}
