using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

public class LayoutTests
{
    /// <summary>A made-up file of each layout, what it is recognised as, and what it means.</summary>
    public static readonly (string Text, string Kind, string Meaning)[] Fixtures =
    [
        ("Name,piano,clock\nAna,yes,\nBen,cannot,X\n", "a grid", "piano,clock | Ana +piano; Ben -piano +clock"),
        (
            "Our division\n\n,,,\n,Name,,piano,clock,Total\n,Ana,,oui,non,1\n\n,Ben,,0,✔️,1\n,Total,,1,1,2\n",
            "a grid",
            "piano,clock | Ana +piano; Ben +clock"
        ),
        (
            "Timestamp,Email,Name,piano,clock\n2026-01-05 10:00,a@example.org,Ana,1,0\n2026-01-05 10:07,b@example.org,,0,1\n",
            "a grid",
            "piano,clock | Ana +piano; Row 3 +clock"
        ),
        ("Name,Paper,Notes\nAna,x,\nBen,,x\n", "a grid", "Paper,Notes | Ana +Paper; Ben +Notes"),
        (",007,1\n007,x,\n7,,x\n", "a grid", "007,1 | 007 +007; 7 +1"),
        (
            "Name;piano;clock;lamp\nAna;2,5;1.200,75;1\nBen;conflict;3;\n",
            "a grid",
            "piano,clock,lamp | Ana piano=2.5 clock=1200.75 lamp=1; Ben -piano clock=3"
        ),
        ("\"Doe, J.\"\t\"the \"\"big\"\" one\"\t#2\n#1\tx\t\n", "a grid", "the \"big\" one,#2 | #1 +the \"big\" one"),
        ("agent,item\nAna,piano\nBen,clock\nAna,piano\nCleo,\n,lamp\n", "a list", "piano,clock,lamp | Ana +piano; Ben +clock; Cleo"),
        ("Bid,Submission,Bidder\nyes,1,Ana\nconflict,1,Ben\nmaybe,2,Ben\n", "a list", "1,2 | Ana +1; Ben -1"),
        (
            "person,item,points\nAna,piano,1\nAna,clock,40\nAna,lamp,0.5\nBen,clock,0\n",
            "a list",
            "piano,clock,lamp | Ana piano=1 clock=40 lamp=0.5; Ben"
        ),
        (
            ",\"2026-03-01\",\"2026-03-01\",\n,\"Noon\",\"Night\",\n\"Ana\",\"Yes\",\"No\",\n\"Ben\",\"Unknown\",\"Under reserve\",\n",
            "a Framadate poll",
            "2026-03-01 Noon,2026-03-01 Night | Ana +2026-03-01 Noon -2026-03-01 Night; Ben -2026-03-01 Noon"
        ),
        (
            ",\"bar\",\"door\",\n\"Ana\",\"Oui\",\"Non\",\n\"Ben\",\"Si nécessaire\",\"Oui\",\n",
            "a Framadate poll",
            "bar,door | Ana +bar -door; Ben +door"
        ),
        (
            "Poll \"Desk\",,,\nhttps://doodle.com/poll/abc,,,\n,,,\n,May,,\n,Mon 4,,Tue 5\n,9:00,10:00,9:00\nAna,OK,(OK),\nBen,,,OK\nAnzahl,1:0:1,0:1:1,1:0:1\n",
            "a Doodle poll",
            "May Mon 4 9:00,May Mon 4 10:00,May Tue 5 9:00 | Ana +May Mon 4 9:00 -May Tue 5 9:00; Ben -May Mon 4 9:00 -May Mon 4 10:00 +May Tue 5 9:00"
        ),
        (
            "Participants,Email address,bar,door\nAna,a@example.org,yes,no\nBen,,maybe,\n",
            "a Nextcloud poll",
            "bar,door | Ana +bar -door; Ben -door"
        ),
        (
            "Rota,,\nWho can when?,,\nFrom,Mon,Tue\nTo,Tue,Wed\nAna,✔,❌\nBen,❔,\n",
            "a Nextcloud poll",
            "Mon – Tue,Tue – Wed | Ana +Mon – Tue -Tue – Wed; Ben -Tue – Wed"
        ),
        (
            "Name,Email,Responded on,1 May,2 May\nAna,a@example.org,3 Apr 2026,Yes,No\nBen,,4 Apr 2026,If need be,Yes\n",
            "a Rallly poll",
            "1 May,2 May | Ana +1 May -2 May; Ben +2 May"
        ),
        (
            "Timestamp,Your name,What would you like?\n2026/01/05 10:00:00,Ana,piano;clock\n2026/01/05 10:09:00,Ben,clock\n2026/01/05 10:11:00,Cleo,\n",
            "a form with ticked",
            "piano,clock | Ana +piano +clock; Ben +clock; Cleo"
        ),
        (
            "ID,Start time,Completion time,Email,Name,Pick some\n1,1/5/26 10:00,1/5/26 10:01,a@example.org,Ana,\"piano, clock\"\n2,1/5/26 11:00,1/5/26 11:01,b@example.org,Ben,clock\n",
            "a form with ticked",
            "piano,clock | Ana +piano +clock; Ben +clock"
        ),
        (
            "Timestamp,Email Address,Do you want it? [piano],Do you want it? [clock],Anything else?\n2026/01/05 10:00:00,a@example.org,Yes,No,Thanks\n",
            "a form with a column",
            "piano,clock | a@example.org +piano"
        ),
        (
            "member #,member name,submission #,bid\n4,Ana,12,yes\n5,Ben,12,conflict\n5,Ben,13,maybe\n",
            "EasyChair",
            "12,13 | Ana +12; Ben -12"
        ),
        ("4,12,yes\n5,12,maybe\n5,13,yes\n", "a list without a header", "12,13 | 4 +12; 5 +13"),
        (
            "paper,title,given_name,family_name,email,conflict,preference\n1,On Cake,Ana,Ames,a@example.org,,20X\n2,On Pie,Ana,Ames,a@example.org,,-5\n1,On Cake,Ben,Bo,b@example.org,conflict,3\n",
            "HotCRP",
            "1,2 | Ana Ames +1; Ben Bo -1"
        ),
        ("paper,title,first,last,email,conflict,preference\n1,On Cake,,,a@example.org,,1\n", "HotCRP", "1 | a@example.org +1"),
        (
            "p1,~Ana1,0.25\np2,~Ana1,0.5\np3,~Ana1,0.125\np1,b@example.org,0.75\n",
            "OpenReview",
            "p1,p2,p3 | ~Ana1 p1=0.25 p2=0.5 p3=0.125; b@example.org p1=0.75"
        ),
        (
            "```csv\np1,~Ana1,0.25\np2,~Ana1,0.5\np3,~Ana1,0.125\nTotal,,0.875\n```\n",
            "OpenReview",
            "p1,p2,p3 | ~Ana1 p1=0.25 p2=0.5 p3=0.125"
        ),
        ("Timestamp,Name,Item\n2026-01-05 10:00,Ana,piano\n2026-01-05 10:01,Ana,clock\n", "a list", "piano,clock | Ana +piano +clock"),
        ("sep=;\nName;a,b\n;---\nAna;x\n", "a grid", "a,b | Ana +a,b"),
        (
            "# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 3\n# CATEGORY NAME 1: No\n# CATEGORY NAME 2: Yes\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n# ALTERNATIVE NAME 3: c\n2: {3, 1},2\n1: {},{ 3 }\n",
            "PrefLib categories",
            "a,b,c | Voter 1 +b; Voter 2 +b; Voter 3 -a -b +c"
        ),
        (
            "# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n# ALTERNATIVE NAME 3: c\n1: 3,{1}\n",
            "PrefLib rankings",
            "a,b,c | Voter 1 +a +c"
        ),
        (
            "{\"agents\": [{\"wants\": [\"b\"], \"name\": \"Ana\", \"conflicts\": [\"a\"]}, \"Ben\"],\n\"items\": [\"a\", {\"copies\": 2, \"name\": \"b\"}]}",
            "instance JSON",
            "a,b | Ana -a +b; Ben"
        ),
    ];

    public static TheoryData<int> EachFixture => [.. Enumerable.Range(0, Fixtures.Length)];

    [Theory]
    [MemberData(nameof(EachFixture))]
    public void Reads_each_layout_in_every_encoding_and_line_end(int index)
    {
        (string text, string kind, string meaning) = Fixtures[index];
        foreach (
            Encoding encoding in new Encoding[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false),
            }
        )
        {
            foreach (string lineEnd in new[] { "\n", "\r\n", "\r" })
            {
                ReadResult read = Files.Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", lineEnd))]);
                Assert.StartsWith($"Read as {kind}", read.Summary);
                Assert.Equal(meaning, Files.Describe(read.Instance));
            }
        }
    }

    [Theory]
    [InlineData("Name,a,b\n\n\"An\na\",x,\nBen,keen,nope", "line 5, column 2", "\"keen\" and \"nope\" are not known answers", "--want")]
    [InlineData("Name,a\nAna,x\nAna,", "line 3", "also stands at line 2")]
    [InlineData("Name,a,a\nAna,x,", "line 1, column 3", "also stands at line 1, column 2")]
    [InlineData("Name,a\nAna,x,x", "line 2, column 3", "without a header")]
    [InlineData("Name,a,b\nAna,3,-2", "line 2, column 3", "negative")]
    [InlineData("Name,a,b\nAna,3,yes", "line 2, column 3", "among numbers")]
    [InlineData("Name,a,b\nAna,3,\"1,234\"", "line 2, column 3", "--decimal-mark")]
    [InlineData("Name,a,b\nAna,3,1e-40", "line 2, column 3", "28 decimal places")]
    [InlineData("Name,a,b\nAna,3,2e18", "line 2, column 3", "limit")]
    [InlineData("agent,item\nAna,piano\n\"Ben,clock\nCleo,lamp\n", "line 3", "quote")]
    [InlineData("agent,item\nAna,piano\n\"Ben\"x,clock\nCleo,lamp\n", "line 3", "quote")]
    [InlineData("agent,item\n\n\nAna,piano,clock", "line 4", "beyond")]
    [InlineData("agent,item,bid\nAna,a,yes\nBen,a,yes\nAna,a,conflict", "lines 2 and 4", "both wanted and a conflict")]
    [InlineData("agent,item,value\nAna,a,3\nAna,a,4", "lines 2 and 3", "both 3 and 4")]
    [InlineData("agent,item,bid\n,a,yes", "line 2", "has no person")]
    [InlineData("# NUMBER ALTERNATIVES: 2\n# CATEGORY NAME 1: Yes\n1: {1,3}", "line 3", "no alternative 3")]
    [InlineData("# NUMBER ALTERNATIVES: 2\n# CATEGORY NAME 1: Yes\n1: {1,2", "line 3, character 8", "expected")]
    [InlineData("# NUMBER ALTERNATIVES: 2\n# NUMBER VOTERS: 2\n# CATEGORY NAME 1: Yes\n1: 1", "line 2", "2 voters")]
    [InlineData("# NUMBER ALTERNATIVES: 2\n# CATEGORY NAME 1: Yes\n99999999999: 1", "line 3", "limit")]
    [InlineData("# NUMBER ALTERNATIVES: 40000000\n# CATEGORY NAME 1: Yes\n1000: 1", "line 1", "limit")]
    [InlineData("{\"items\": [],\n\"agents\": [{\"name\": \"Ana\",\n\"maxitems\": 1}]}", "line 3", "\"maxitems\" is not a key", "maxItems")]
    [InlineData("{\"items\": [\"a\"],\n\"agents\": [{\"name\": \"Ana\", \"wants\": [\"b\"]}]}", "line 2", "\"b\" is not one of the items")]
    [InlineData("{\"agents\": [\"Ana\",\n\"Ana\"]}", "line 2", "also stands at line 1")]
    [InlineData("{\"agents\": [{\"name\": \"Ana\", \"weight\": 1,\n\"weight\": 2}]}", "line 2", "twice")]
    [InlineData("{\"agents\": [{\"name\": \"Ana\", \"wants\": [\"a\"], \"conflicts\": [\"a\"]}]}", "line 1", "both wanted and a conflict")]
    [InlineData("{\"agents\":\n[\"Ana\" \"Ben\"]}", "line 2, character 8", "not valid JSON")]
    [InlineData("{\"agents\": [[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]}", "line 1, character 27", "nested")]
    [InlineData("{\"formatVersion\": 2, \"agents\": []}", "line 1", "Update Evenhand")]
    public void An_error_names_the_place_and_the_cure(string text, string place, params string[] phrases)
    {
        var error = Assert.Throws<InvalidInputException>(() => Files.Read(text));
        Assert.Equal($"input, {place}", error.Place);
        Assert.All(phrases, phrase => Assert.Contains(phrase, error.Message));
    }

    [Fact]
    public void Options_settle_what_a_file_leaves_open()
    {
        const string Ranking = "# DATA TYPE: toc\n# NUMBER ALTERNATIVES: 3\n1: {3,1},2";
        Assert.Contains("--top", Assert.Throws<InvalidInputException>(() => Files.Read(Ranking)).Message);
        Assert.EndsWith("Voter 1 +Alternative 1 +Alternative 3", Meaning(Ranking, new() { Top = 1 }));
        Assert.Equal("piano | Ana +piano; Ben", Meaning("Item,Ana,Ben\npiano,x,", new() { Transpose = true }));
        Assert.Equal("piano | Ana +piano", Meaning("Ana,piano", new() { Layout = TableLayout.List }));
        Assert.Equal(
            "a,b,c | Ana +a -c",
            Meaning(
                "Name,a,b,c\nAna,Keen,yes,",
                new()
                {
                    Want = ["keen"],
                    Accept = ["YES"],
                    Conflict = ["blank"],
                }
            )
        );
        Assert.Equal("a,b,c | Ana +a +b", Meaning("Name,a,b,c\nAna,1,2,3", new() { Want = ["1", "2"], Accept = ["3"] }));
        Assert.Equal("a,b,c | Ana a=1234 b=2 c=3", Meaning("Name;a;b;c\nAna;1.234;2;3", new() { DecimalMark = ',' }));

        static string Meaning(string text, ReadOptions options) => Files.Describe(Files.Read(text, options).Instance);
    }

    [Fact]
    public void A_code_page_is_assumed_aloud_and_can_be_named()
    {
        byte[] bytes = [.. "Name,a\nZo"u8, 0xE8, .. ",x"u8];
        Assert.Equal("Zoè", Files.Read(bytes).Instance.Agents[0]);
        Assert.Contains("--encoding", Assert.Single(Files.Read(bytes).Notes));
        Assert.Equal("Zoč", Files.Read(bytes, new() { Encoding = "windows-1250" }).Instance.Agents[0]);
        Assert.Equal(
            "input, line 3",
            Assert.Throws<InvalidInputException>(() => Files.Read([.. "Name,a\nZoë,x\nRen"u8, 0xE9, .. ",x"u8])).Place
        );
    }

    [Fact]
    public void A_long_list_is_read_like_a_short_one_and_its_errors_keep_their_line()
    {
        string rows = string.Concat(Enumerable.Range(0, 100_000).Select(row => $"a{row % 1013},g{row / 3}\n"));
        Instance instance = Files.Read("agent,item\n" + rows).Instance;
        Assert.Equal((1013, 33_334, 100_000), (instance.Agents.Count, instance.Items.Count, instance.Wishes.Edges));
        Assert.All(Enumerable.Range(0, 100_000), row => Assert.True(instance.Wishes.Contains(row % 1013, row / 3)));
        Assert.Equal(
            "input, line 100002",
            Assert.Throws<InvalidInputException>(() => Files.Read($"agent,item\n{rows}a,b,c\n{rows}")).Place
        );
        Assert.Equal(
            "input, line 100002",
            Assert.Throws<InvalidInputException>(() => Files.Read($"agent,item\n{rows}a,{new string('g', 20_000)}\n{rows}")).Place
        );
    }

    [Theory]
    [InlineData("Zoé")]
    [InlineData("ZOÈ.")]
    public void Names_that_look_alike_in_a_list_are_pointed_out(string twin) =>
        Assert.Contains("are read as two people", Assert.Single(Files.Read($"agent,item\nZoë,a\nZoe,a\n{twin},b").Notes));

    [Fact]
    public void The_summary_says_how_the_file_was_read() =>
        Assert.Equal(
            "Read as a grid: 2 people, 2 items; Yes = wanted (2); Maybe, No = acceptable (1); never = conflict; 1 conflict. Columns: Name = name, a and b = answers",
            Files.Read("Name,a,b\nAna,Yes,Maybe\nBen,No,never").Summary
        );
}
