namespace Evenhand.Paper;

/// <summary>x + y + z = t (mod 2), in three different variables.</summary>
public sealed class Equation
{
    /// <summary>Makes an equation whose right-hand side is 1 if odd, and otherwise 0.</summary>
    /// <exception cref="InvalidInputException">A variable is repeated.</exception>
    public Equation(string x, string y, string z, bool odd)
    {
        if (x == y || y == z || x == z)
            throw new InvalidInputException("an equation repeats a variable. The gadgets need three different ones.");
        Variables = [x, y, z];
        Odd = odd;
    }

    /// <summary>The three variables.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>Whether the right-hand side is 1.</summary>
    public bool Odd { get; }
}
