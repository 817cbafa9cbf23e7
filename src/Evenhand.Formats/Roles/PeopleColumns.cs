using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Roles;

/// <summary>Finds the columns that name each row.</summary>
internal static class PeopleColumns
{
    private const string NameWords = "|name|nom|nombre|nome|naam|namn|navn|nimi|imię|имя|名前|氏名|姓名|";

    /// <summary>A given and a family name, else a column that asks for a name, else the first that holds no answers, else an id or an address.</summary>
    public static Sample[] Of(List<Sample> columns, bool isForm)
    {
        Sample[] open = [.. columns.Where(column => column.Role is null && !column.IsEmpty && !column.HasBrackets)];
        Sample? given = Array.Find(open, column => Vocabulary.GivenName.Names(SideRoles.Spaced(column.Header)) && !column.AreAnswers);
        Sample? family = Array.Find(open, column =>
            Vocabulary.FamilyName.Names(SideRoles.Spaced(column.Header)) || Vocabulary.NameOrFamilyName.Names(column.Header)
        );
        if (given is not null && family is not null)
            return [given, family];

        Sample? first = open.FirstOrDefault();
        Sample? id = columns.Find(column => column.Role is Role.Id && !column.IsEmpty);
        Sample? address = columns.Find(column => column.Role is Role.Email && column.MostAre(Page.IsEmail));
        bool leads = first is not null && columns.TakeWhile(column => column != first).All(column => column.IsEmpty);
        bool isSpare = open.Length > 1 || columns.Exists(column => column.HasBrackets || column.Role is Role.Choice);
        bool namesRows = first is not null && !first.AreAnswers && (leads || 2 * first.Distinct.Count > first.Cells.Length);
        Sample? name = Array.Find(open, column =>
            Vocabulary.Agent.Names(SideRoles.Spaced(column.Header)) && (column == first || !column.AreAnswers)
        )
            ?? Array.Find(open, column =>
                !column.AreAnswers && column.Header.Split(' ', '_').Any(NameWords.Names) && (isForm || column == first || column.AreUnique)
            )
            ?? given
            ?? (isForm ? address ?? (namesRows && isSpare ? first : id) : null)
            ?? (!isForm && (leads || (namesRows && isSpare)) ? first : null)
            ?? id
            ?? address
            ?? (isForm ? null : columns.Find(column => column.Role is Role.Skip or Role.Time && !column.IsEmpty));
        return name is null ? [] : [name];
    }

    /// <summary>With people across, the leading columns of text name an item together, as a day and a time do.</summary>
    public static Sample[] OfItems(List<Sample> columns)
    {
        Sample[] filled = [.. columns.Where(column => !column.IsEmpty && column.Role is not Role.Skip)];
        if (Array.Find(filled, column => Vocabulary.Item.Names(column.Header) && column.AreUnique && !column.AreAnswers) is { } named)
            return [named];
        Sample[] leading = [.. filled.Take(1), .. filled.Skip(1).TakeWhile(column => column.IsMostlyText)];
        return leading is [{ AreUnique: true } only, ..] && !leading.Skip(1).Any(column => column.MostAre(SlotName.HasClock))
            ? [only]
            : leading;
    }
}
