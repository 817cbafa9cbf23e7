using Evenhand.Benchmarks.Harness;
using Evenhand.Benchmarks.Sections;

// Every figure is printed beside what it is compared with, measured in the same run, and the answers are checked equal.
(string Name, Action<Bench> Run)[] sections =
[
    ("native", NativeSection.Run),
    ("paper", NativeSection.Neighbours),
    ("flow", FlowSection.Run),
    ("startup", StartupSection.Run),
    ("scaling", ScalingSection.Run),
    ("huge", HugeSection.Run),
    ("release", ReleaseSection.Run),
    ("tenfold", TenfoldSection.Run),
    ("search", SearchSection.Run),
    ("engines", EnginesSection.Run),
    ("values", ValuesSection.Run),
    ("scores", ScoresSection.Conference),
    ("check", ScoresSection.Check),
    ("one-each", ScoresSection.OneEach),
    ("jobs", JobsSection.Run),
    ("rules", RulesSection.Run),
    ("levels", LevelsSection.Run),
    ("draw", DrawSection.Run),
    ("methods", MethodsSection.Run),
    ("bundles", BundlesSection.Generated),
    ("hard", SearchSection.Hard),
    ("sweep", BundlesSection.Sweep),
    ("browser", BrowserSection.Run),
];

if (args is [NativeSection.BarePassFlag, string file])
{
    Console.Write(NativeSection.BarePass(file));
    return 0;
}
if (args.Except(sections.Select(section => section.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no section \"{unknown}\". Choose from: {string.Join(", ", sections.Select(section => section.Name))}."
    );
    return 2;
}

using var bench = new Bench();
foreach ((string name, Action<Bench> run) in sections.Where(section => args.Length == 0 || args.Contains(section.Name)))
{
    Console.WriteLine($"\n## {name}\n");
    run(bench);
}
return 0;
