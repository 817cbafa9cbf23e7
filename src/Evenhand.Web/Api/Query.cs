using Microsoft.AspNetCore.Http;

namespace Evenhand.Web.Api;

/// <summary>A request's query parameters. An unknown one is an error, so that a misspelt option is never ignored.</summary>
internal sealed class Query
{
    private readonly IQueryCollection _query;

    public Query(HttpRequest request, params string[] known)
    {
        _query = request.Query;
        if (_query.Keys.FirstOrDefault(key => !known.Contains(key)) is { } unknown)
            throw new Problem(
                400,
                $"There is no parameter {Words.Quote(unknown)}. This route takes {(known.Length == 0 ? "none" : Words.List(known, 20))}."
            );
    }

    public string? Text(string key) => _query.TryGetValue(key, out var values) ? values.ToString() : null;

    public string[] All(string key) => [.. _query[key].OfType<string>()];

    public string? Choice(string key, params string[] choices) =>
        Text(key) is var text && (text is null || choices.Contains(text))
            ? text
            : throw new Problem(400, $"{key} is {Words.Quote(text)}. Give one of {string.Join(", ", choices)}.");

    /// <summary>The member of that name, or the first if the parameter is not given.</summary>
    public T Named<T>(string key, params string[] choices)
        where T : struct, Enum => Choice(key, choices) is { } name ? Enum.Parse<T>(name, ignoreCase: true) : default;

    public T? Number<T>(string key)
        where T : struct, IParsable<T> =>
        Text(key) is not { } text ? null
        : T.TryParse(text, CultureInfo.InvariantCulture, out T number) ? number
        : throw new Problem(400, $"{key} is {Words.Quote(text)}. Give a number.");
}
