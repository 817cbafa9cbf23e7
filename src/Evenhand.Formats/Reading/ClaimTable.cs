using Evenhand.Formats.Exporters;
using Evenhand.Formats.Tables;
using Evenhand.Formats.Writing;
using Evenhand.Storage;

namespace Evenhand.Formats.Reading;

/// <summary>Reads a result from CSV or xlsx. Only the person and item columns count: an edit leaves the others out of date.</summary>
internal static class ClaimTable
{
    /// <summary>Our workbook lists the allocation twice. Its fingerprint tells which of the two sheets was edited.</summary>
    public static ClaimDraft ReadWorkbook(Source source, Func<ClaimDraft> start)
    {
        List<SheetTable> sheets = SheetTable.Choose(source, null);
        List<SheetTable> lists = sheets.FindAll(sheet => sheet.Name is ResultWorkbook.ByPerson or ResultWorkbook.ByItem);
        ClaimDraft[] claims = [.. (lists.Count > 0 ? lists : sheets[..1]).Select(sheet => sheet.Read(table => Read(table, start())))];
        if (claims.Length == 1 || Fingerprint(claims[0]) == Fingerprint(claims[1]))
            return claims[0];

        string? saved = sheets
            .Find(sheet => sheet.Name == ResultWorkbook.Summary)
            ?.Head.Find(row => row[0] == ResultWorkbook.FingerprintLabel)
            ?[1];
        return Array.FindAll(claims, claim => Fingerprint(claim) != saved) is [var edited]
            ? edited
            : throw new InvalidInputException(
                $"the sheets \"{ResultWorkbook.ByPerson}\" and \"{ResultWorkbook.ByItem}\" were both edited, and disagree. Make them agree, or delete one."
            );

        static string Fingerprint(ClaimDraft claim) =>
            claim.Bundles() is var bundles && bundles.Edges < claim.PairsRead
                ? ResultWorkbook.Fingerprint(bundles) + "+"
                : ResultWorkbook.Fingerprint(bundles);
    }

    public static ClaimDraft Read(Table table, ClaimDraft draft)
    {
        Row? header = table.Head.Find(row => PersonIn(row) >= 0 && row.Find(Vocabulary.Item.Names) >= 0);

        // EasyChair's upload is a reviewer's number and a paper's on each line.
        if (header is null && !table.Head.TrueForAll(row => row.Cells.Length == 2 && row.Cells.All(cell => Numbers.LooksLikeOne(cell))))
            throw new InvalidInputException(
                "a result table needs the columns person and item. Give one that solve wrote as JSON, CSV or xlsx, or add that header."
            );
        int agentColumn = header is null ? 0 : PersonIn(header);
        int itemColumn = header?.Find(Vocabulary.Item.Names) ?? 1;
        int action = header?.Find("|action|".Names) ?? -1;
        Spellings agents = new(draft.Agents);
        Spellings items = new(draft.Items);
        bool guarded = table.Separator is not null;
        using RowCursor row = table.Open();
        while (row.Next())
        {
            if (row.Line <= header?.Line || (action >= 0 && !HotCrp.Assigns(row[action].ToString())))
                continue;
            try
            {
                int agent = row[agentColumn].IsEmpty ? -1 : draft.Agent(agents.Original(row[agentColumn], guarded));
                int item = row[itemColumn].IsEmpty ? -1 : draft.Item(items.Original(row[itemColumn], guarded));
                draft.Give(agent, item);
            }
            catch (InvalidInputException error)
            {
                throw error.Within(table.Place(row.Line));
            }
        }
        return draft;
    }

    private static int PersonIn(Row header) =>
        header.Find(Vocabulary.Agent.Names) is >= 0 and int named ? named : header.Find(Vocabulary.Email.Names);

    /// <summary>Finds a name again after a table has guarded it with an apostrophe, trimmed it, or turned 007 into 7.</summary>
    private sealed class Spellings(NameTable names)
    {
        private ILookup<string, string>? _byLooseForm;

        public ReadOnlySpan<char> Original(ReadOnlySpan<char> cell, bool guarded)
        {
            if (guarded && cell is ['\'', .. var rest] && ResultCsv.NeedsGuard(rest) && names.IndexOf(rest) >= 0)
                return rest;
            if (names.IndexOf(cell) >= 0)
                return cell;
            _byLooseForm ??= names.ToLookup(Loose);
            return _byLooseForm[Loose(cell.ToString())].ToArray() is [string only] ? only : cell;
        }

        private static string Loose(string name) =>
            string.Concat(name.TrimStart('\'').Where(letter => !char.IsControl(letter) && letter < '\uFFFE')).Trim().TrimStart('0');
    }
}
