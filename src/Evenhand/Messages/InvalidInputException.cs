namespace Evenhand;

/// <summary>The input is not a valid division. The message names the place and the cure.</summary>
public sealed class InvalidInputException : Exception
{
    internal InvalidInputException(string problem, string? place = null)
        : base(place is null ? problem : $"{place}: {problem}")
    {
        Problem = problem;
        Place = place;
    }

    /// <summary>The file and its line or cell, where known.</summary>
    public string? Place { get; }

    internal string Problem { get; }

    /// <summary>What a program would need to offer the cure, such as the labels that were found.</summary>
    internal object? Detail { get; init; }

    /// <summary>The same problem within a larger place, such as a line within a file.</summary>
    internal InvalidInputException With(object detail) => new(Problem, Place) { Detail = detail };

    /// <summary>Runs a step, and says where it was if it fails.</summary>
    internal static T At<T>(string place, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InvalidInputException error)
        {
            throw error.Within(place);
        }
    }

    internal InvalidInputException Within(string outer) => new(Problem, Place is null ? outer : $"{outer}, {Place}") { Detail = Detail };
}
