using Evenhand.Checking;
using Evenhand.Formats.Json;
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

    /// <summary>A draw's wishes are read differently, so this is asked first. A file that cannot be read, or read twice, counts as no draw.</summary>
    internal static bool IsADraw(string? path)
    {
        if (
            !File.Exists(path)
            || (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is not FileInfo { Exists: true, Length: > 0 }
        )
            return false;
        try
        {
            using Stream stream = Source.OpenFile(path);
            return Source.Read(stream, path, null, source => source.IsJson && DrawJson.StatesAnOrder(source.ReadAsUtf8()));
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    /// <summary>Reads a stream, and leaves it open. The name only serves in messages.</summary>
    /// <exception cref="InvalidInputException">The content is malformed, or names someone or something that the instance lacks.</exception>
    public static Claim Read(Stream stream, string name, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var byContact = new Lazy<Dictionary<string, int>>(() => ByContact(instance));
        return Source.Read(stream, name, null, source =>
            source.IsJson && !UploadReader.IsOpenReview(source)
                ? ClaimJson.Read(source.ReadAsUtf8(), instance)
                : ReadPairs(source, () =>
                        new ClaimDraft(instance.AgentNames, instance.ItemNames)
                        {
                            ByContact = contact => byContact.Value.GetValueOrDefault(contact, -1),
                        }
                    )
                    .ToClaim(instance)
        );
    }

    /// <summary>Takes an earlier result's pairs as those to keep. People and items that have gone since are passed over.</summary>
    internal static void ReadToKeep(string path, Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        ClaimDraft earlier = intake.ReadSide(path, null, source =>
            ReadPairs(
                source,
                () => new ClaimDraft(builder.Agents, builder.Items) { Gone = [], ByContact = intake.AgentTags.Find },
                (ref json) => DrawJson.ReadEarlier(ref json, builder)
            )
        );
        builder.Requests.Keep(earlier.Bundles(), earlier.Named);
        builder.Requests.RemovedItems.AddRange(earlier.RemovedItems);
        intake.NoteGone(earlier.Gone!);
    }

    private static Dictionary<string, int> ByContact(Instance instance)
    {
        var agents = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach ((int agent, Contact contact) in instance.Contacts)
        foreach (string key in new[] { contact.Id, contact.Email }.Where(key => key.Length > 0))
            agents.TryAdd(key, agent);
        return agents;
    }

    private static ClaimDraft ReadPairs(Source source, Func<ClaimDraft> start, JsonCursor.Walk? readMore = null) =>
        source.IsWorkbook ? ClaimTable.ReadWorkbook(source, start)
        : UploadReader.IsCmt(source) ? UploadReader.ReadCmt(source, start())
        : UploadReader.IsOpenReview(source) ? UploadReader.ReadOpenReview(source, start())
        : source.IsJson ? ClaimJson.ReadPairs(source.ReadAsUtf8(), start(), readMore)
        : ClaimTable.Read(new CsvTable(source), start());
}
