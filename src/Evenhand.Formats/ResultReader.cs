using Evenhand.Checking;
using Evenhand.Formats.Json;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats;

/// <summary>Reads an allocation and what is said about it from JSON, CSV or xlsx, for <see cref="Checker"/>.</summary>
public static class ResultReader
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, is malformed, or names someone or something that the instance lacks.</exception>
    public static Claim ReadFile(string path, Instance instance)
    {
        using Stream stream = Source.OpenFile(path);
        return Read(stream, path, instance);
    }

    /// <summary>Reads a stream, and leaves it open. The name only serves in messages.</summary>
    /// <exception cref="InvalidInputException">The content is malformed, or names someone or something that the instance lacks.</exception>
    public static Claim Read(Stream stream, string name, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Source.Read(stream, name, null, source => source.IsWorkbook ? ClaimTable.ReadWorkbook(source, instance)
            : source.IsJson ? ClaimJson.Read(source.ReadAsUtf8(), instance)
            : ClaimTable.Read(new CsvTable(source), instance));
    }
}
