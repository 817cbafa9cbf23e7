using System.Collections.Specialized;
using System.Web;

namespace Evenhand.Handlers;

/// <summary>A request's query parameters.</summary>
internal sealed class Query(string text)
{
    private readonly NameValueCollection _values = HttpUtility.ParseQueryString(text);
    private readonly List<string> _asked = [];

    public string[] All(string key)
    {
        _asked.Add(key);
        return _values.GetValues(key) ?? [];
    }

    public string? Text(string key) => All(key) is [_, ..] values ? string.Join(',', values) : null;

    public string? Choice(string key, params string[] choices) =>
        Text(key) is var choice && (choice is null || choices.Contains(choice))
            ? choice
            : throw new Problem(400, $"{key} is {Words.Quote(choice)}. Give one of {string.Join(", ", choices)}.");

    /// <summary>The member of that name, or the first if the parameter is not given.</summary>
    public T Named<T>(string key, params string[] choices)
        where T : struct, Enum => Choice(key, choices) is { } name ? Enum.Parse<T>(name, ignoreCase: true) : default;

    public T? Number<T>(string key)
        where T : struct, IParsable<T> =>
        Text(key) is not { } digits ? null
        : T.TryParse(digits, CultureInfo.InvariantCulture, out T number) ? number
        : throw new Problem(400, $"{key} is {Words.Quote(digits)}. Give a number.");

    /// <summary>Any parameter that has not been asked for is an error, so that a misspelt option is never ignored.</summary>
    public void RefuseOthers()
    {
        if (_values.AllKeys.Select(key => key ?? _values[null]).FirstOrDefault(key => !_asked.Contains(key!)) is { } unknown)
            throw new Problem(
                400,
                $"There is no parameter {Words.Quote(unknown)}. This route takes {Words.List([.. _asked.Distinct()], 30)}."
            );
    }
}
