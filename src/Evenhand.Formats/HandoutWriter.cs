using Evenhand.Fairness;
using Evenhand.Formats.Sending;

namespace Evenhand.Formats;

/// <summary>The forms in which participants are told.</summary>
public enum HandoutFormat
{
    /// <summary>Each person's slip, as plain text.</summary>
    Text,

    /// <summary>Each person's slip, as a page to print and cut.</summary>
    Slips,

    /// <summary>Lists to post: a page for each item, or one list by person where nothing is shared.</summary>
    Lists,

    /// <summary>A calendar to post, with a column for each day of the week.</summary>
    Calendar,

    /// <summary>An iCalendar file.</summary>
    Ics,

    /// <summary>A CSV with a row for each person: address, subject and message.</summary>
    MailMerge,

    /// <summary>Each person's slip, as JSON.</summary>
    Messages,
}

/// <summary>Writes what goes to participants, or on a wall. Beyond the outcome, nobody's part of it depends on anyone else's wishes, or shows their address.</summary>
public static class HandoutWriter
{
    /// <summary>Writes to a stream, and leaves it open. In every format a name stays text.</summary>
    /// <exception cref="InvalidInputException">An option names an unknown person, tag or time zone, or a calendar lacks times or dates.</exception>
    public static void Write(Allocation allocation, Stream stream, HandoutFormat format, HandoutOptions? options = null) =>
        Write(allocation, turns: null, stream, format, options);

    /// <summary>The same for a result. After a draw, each slip also has the person's turn and their places on waiting lists.</summary>
    /// <exception cref="InvalidInputException">An option names an unknown person, tag or time zone, or a calendar lacks times or dates.</exception>
    public static void WriteResult(Result result, Stream stream, HandoutFormat format, HandoutOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        Write(result.Allocation, result.Turns, stream, format, options);
    }

    internal static void Write(Allocation allocation, Turns? turns, Stream stream, HandoutFormat format, HandoutOptions? options)
    {
        ArgumentNullException.ThrowIfNull(allocation);
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new HandoutOptions();
        Require(allocation.Instance, format, options);
        Action<Handout, Stream> write = format switch
        {
            HandoutFormat.Text => Messages.WriteText,
            HandoutFormat.Slips => Printouts.WriteSlips,
            HandoutFormat.Lists => Printouts.WriteLists,
            HandoutFormat.Calendar => Printouts.WriteCalendar,
            HandoutFormat.Ics => IcsWriter.Write,
            HandoutFormat.MailMerge => Messages.WriteMailMerge,
            HandoutFormat.Messages => Messages.WriteJson,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write(new Handout(allocation, options, turns), stream);
    }

    /// <summary>Finds what would stop the writing, so that it can be said before a solve.</summary>
    internal static void Require(Instance instance, HandoutFormat format, HandoutOptions options)
    {
        options.Require(instance);
        if (format is HandoutFormat.Lists && (options.For is not null || options.OnlyChanged))
            throw new InvalidInputException("lists to post show everyone. For some people only, write slips.");
        if (format is HandoutFormat.Calendar or HandoutFormat.Ics && Schedule.Of(instance).IsEmpty)
            throw new InvalidInputException(
                "a calendar needs the items' times. Give them times such as 2026-05-02 17:00-21:00, or Sat 17:00-21:00 for every week."
            );
        if (format is HandoutFormat.Ics)
            _ = new Occurrences(Schedule.Of(instance), options);
    }
}
