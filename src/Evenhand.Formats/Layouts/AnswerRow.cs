using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>A row of answers, whose they are, and the day or round that they are about; that is empty where each person has one row.</summary>
internal readonly record struct AnswerRow(int Agent, Row Row, string Period)
{
    /// <summary>The name of an item in this row's period.</summary>
    public string Within(string item) => Period.Length == 0 ? item : $"{Period} {item}";
}
