using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Evenhand.Tests.Promises;

/// <summary>The core's folders stand in one order, that of docs/architecture.md, and each uses only those before it.</summary>
public class LayerTests
{
    private static readonly string Core = Path.Join(Files.Root, "src", "Evenhand");

    private static readonly List<string> Order =
    [
        .. File.ReadLines(Path.Join(Files.Root, "docs", "architecture.md"))
            .SkipWhile(line => !line.StartsWith("| **src/Evenhand**", StringComparison.Ordinal))
            .Skip(1)
            .TakeWhile(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Split('`')[1]),
    ];

    // Public types share one namespace whatever their folder, so a type is placed by the file that declares it.
    private static readonly Dictionary<string, string> Folders = Order
        .SelectMany(folder =>
            Directory
                .GetFiles(Path.Join(Core, folder), "*.cs")
                .SelectMany(file => Declared(File.ReadAllText(file)))
                .Select(type => (type, folder))
        )
        .ToDictionary();

    [Fact]
    public void The_architecture_page_names_every_folder() =>
        Assert.Equal(Directory.GetDirectories(Core).Select(Path.GetFileName).Except(["bin", "obj"]).Order(), Order.Order());

    [Fact]
    public void No_folder_uses_a_later_one() => Assert.Equal([], Uses().Where(use => Order.IndexOf(use.From) < Order.IndexOf(use.To)));

    [Fact]
    public void The_checker_uses_no_solver_code()
    {
        string[] used = [.. Uses().Where(use => use.From == "Checking").Select(use => use.To).Distinct()];
        Assert.Contains("Model", used);
        Assert.Empty(used.Except(["Checking", "Messages", "Storage", "Model", "Fairness", "Results"]));
    }

    private static IEnumerable<string> Declared(string source) =>
        Regex
            .Matches(source, @"^(?:public|internal) (?:\w+ )*(?:class|record|struct|enum|interface) (\w+)", RegexOptions.Multiline)
            .Select(type => $"{Regex.Match(source, "^namespace (.*);", RegexOptions.Multiline).Groups[1]}.{type.Groups[1]}");

    private static IEnumerable<(string From, string To, string Why)> Uses()
    {
        static string FolderOf(IType type) => Folders.GetValueOrDefault(type.FullName.Split('+', '/', '`', '[', '&')[0]);
        return from type in new ArchLoader().LoadAssembly(typeof(Instance).Assembly).Build().Types
            from used in type.Dependencies.Select(dependency => dependency.Target).Distinct()
            where FolderOf(type) is not null && FolderOf(used) is not null
            select (FolderOf(type), FolderOf(used), $"{type.Name} uses {used.Name}");
    }
}
