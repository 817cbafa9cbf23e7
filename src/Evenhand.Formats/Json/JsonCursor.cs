using System.Text.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>Walks a JSON text with strict expectations. It always stands on the value that is to be read next.</summary>
internal ref struct JsonCursor
{
    private readonly ReadOnlySpan<byte> _text;
    private Utf8JsonReader _reader;
    private char[] _name = new char[64];
    private int _countedTo;
    private int _linesBefore;

    private JsonCursor(ReadOnlySpan<byte> text)
    {
        _text = text;
        _reader = new Utf8JsonReader(
            text,
            new JsonReaderOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = FileLimits.Nesting,
            }
        );
    }

    public delegate void Walk(ref JsonCursor json);

    public readonly JsonTokenType Type => _reader.TokenType;

    public readonly long Offset => _reader.TokenStartIndex;

    /// <summary>Runs a walk over a whole text, and gives its errors their line.</summary>
    public static void Run(ReadOnlySpan<byte> text, Walk walk)
    {
        var json = new JsonCursor(text);
        try
        {
            json._reader.Read();
            walk(ref json);
            json._reader.Read();
        }
        catch (JsonException error)
        {
            string problem =
                json._reader.CurrentDepth >= FileLimits.Nesting - 1
                    ? $"the JSON is nested more than {FileLimits.Nesting} deep, which is the limit. Remove the extra brackets."
                    : "this is not valid JSON. Look here for a missing comma, quote or bracket, or for text that was cut off.";
            throw new InvalidInputException(problem, $"line {error.LineNumber + 1}, character {error.BytePositionInLine + 1}");
        }
        catch (InvalidInputException error) when (error.Place is null)
        {
            throw error.Within($"line {json.LineAt(json.Offset)}");
        }
    }

    public readonly int LineAt(long offset) => 1 + _text[..(int)offset].Count((byte)'\n');

    /// <summary>Counts on from the last call, so that asking often stays linear.</summary>
    public int CurrentLine()
    {
        _linesBefore += _text[_countedTo..(int)Offset].Count((byte)'\n');
        _countedTo = (int)Offset;
        return _linesBefore + 1;
    }

    public readonly void Expect(JsonTokenType type, string what, string example)
    {
        if (Type != type)
            throw new InvalidInputException($"{what} must be written like {example}.");
    }

    /// <summary>Moves to an object's next value. A key that stands twice is an error, since one of the two would be lost.</summary>
    public bool NextKey(HashSet<string> seen, out string key)
    {
        key = NextName() ? Text("a key").ToString() : "";
        if (Type == JsonTokenType.EndObject)
            return false;
        if (!seen.Add(key))
            throw new InvalidInputException($"the key {Words.Quote(key)} stands twice. Remove one.");
        return _reader.Read();
    }

    /// <summary>Moves to an object's next key, to be read as <see cref="Text"/>; <see cref="NextElement"/> then moves to its value.</summary>
    public bool NextName() => _reader.Read() && Type != JsonTokenType.EndObject;

    public bool NextElement() => _reader.Read() && Type != JsonTokenType.EndArray;

    public void Skip() => _reader.Skip();

    /// <summary>A string, valid until the next is read.</summary>
    public ReadOnlySpan<char> Text(string what)
    {
        if (Type is not (JsonTokenType.String or JsonTokenType.PropertyName))
            throw new InvalidInputException($"{what} must be text in double quotes.");
        if (_name.Length < _reader.ValueSpan.Length)
            _name = new char[_reader.ValueSpan.Length];
        try
        {
            return _name.AsSpan(0, _reader.CopyString(_name));
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException($"{what} has a broken \\u escape. Type the character itself.");
        }
    }

    /// <summary>An array of strings, each turned into something else.</summary>
    public List<T> List<T>(string what, string example, Func<string, T> convert)
    {
        Expect(JsonTokenType.StartArray, what, example);
        List<T> all = [];
        while (NextElement())
            all.Add(convert(Text($"each of {what}").ToString()));
        return all;
    }

    /// <summary>An object of numbers by name.</summary>
    public List<(string Name, decimal Amount)> Amounts(string what, string example)
    {
        Expect(JsonTokenType.StartObject, what, example);
        List<(string, decimal)> all = [];
        for (HashSet<string> seen = []; NextKey(seen, out string name); )
            all.Add((name, Number($"each of {what}")));
        return all;
    }

    public T Choice<T>(string what, string choices)
        where T : struct, Enum
    {
        string text = Text(what).ToString();
        return text.All(char.IsAsciiLetter) && Enum.TryParse(text, ignoreCase: true, out T choice)
            ? choice
            : throw new InvalidInputException($"{what} is {Words.Quote(text)}. Give {choices}.");
    }

    public readonly decimal Number(string what)
    {
        Expect(JsonTokenType.Number, what, "3 or 2.5, without quotes");
        return Numbers.ParsePlain(Encoding.ASCII.GetString(_reader.ValueSpan));
    }

    public readonly double Figure(string what)
    {
        Expect(JsonTokenType.Number, what, "3 or 2.5, without quotes");
        return _reader.TryGetDouble(out double figure) && Math.Abs(figure) < 1e100
            ? figure
            : throw new InvalidInputException($"{what} is too large. Give a number below 1e100.");
    }

    public readonly int Whole(string what) => Numbers.Whole(Number(what), what);

    public readonly bool Flag(string what) =>
        Type is JsonTokenType.True or JsonTokenType.False
            ? Type == JsonTokenType.True
            : throw new InvalidInputException($"{what} must be true or false, without quotes.");

    public readonly void RequireKnownVersion()
    {
        if (Whole("formatVersion") is not ResultJson.FormatVersion and int version)
            throw new InvalidInputException(
                $"this file has format version {version}, and this Evenhand reads version {ResultJson.FormatVersion}. Update Evenhand."
            );
    }
}
