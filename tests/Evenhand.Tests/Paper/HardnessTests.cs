using Evenhand.Exact;
using Evenhand.Exact.Paper;
using Evenhand.Generation;
using Evenhand.Paper;

namespace Evenhand.Tests.Paper;

public class HardnessTests
{
    [Theory]
    [InlineData(3, 4, 3)]
    [InlineData(3, 5, 3)]
    [InlineData(4, 5, 4)]
    [InlineData(3, 7, 5)]
    public void The_optimum_is_P_times_Q_exactly_when_a_perfect_matching_exists(int sides, int big, int small)
    {
        HashSet<bool> seen = [];
        Cases.ForSeeds(40, random =>
        {
            int size = random.Next(2, 4);
            string[][] edges =
            [
                .. Enumerable
                    .Range(0, size + random.Next(6))
                    .Select(_ => Enumerable.Range(0, sides).Select(_ => $"{random.Next(size)}").ToArray()),
            ];
            int[] perfect = Enumerable
                .Range(0, 1 << edges.Length)
                .Select(mask => Enumerable.Range(0, edges.Length).Where(edge => (mask >> edge & 1) == 1).ToArray())
                .FirstOrDefault(chosen =>
                    chosen.Length == size
                    && Enumerable.Range(0, sides).All(side => chosen.DistinctBy(edge => edges[edge][side]).Count() == size)
                );
            MatchingReduction reduction = MatchingReduction.Exact(new MatchingProblem(edges, size), new TwoValues(big, small));
            Result result = ExactSolver.Solve(reduction.Instance, new SolveOptions { TimeLimit = TimeSpan.Zero });

            Assert.Equal((Status.Optimal, perfect is not null), (result.Status, result.NashWelfare > big * small - 1e-9));
            seen.Add(perfect is not null);
            if (perfect is null)
                return;
            Assert.Equal(big * small, reduction.ToAllocation(perfect).NashWelfare, 1e-9);
            IReadOnlyList<int> found = reduction.ToMatching(result.Allocation);
            Assert.True(found.Count == size && reduction.Problem.IsMatching(found));
        });
        Assert.Equal(2, seen.Count);
    }

    [Theory]
    [InlineData(6, 3, "polynomial time")]
    [InlineData(3, 2, "open")]
    [InlineData(8, 6, "write them as 4:3")]
    [InlineData(4, 3, "need 3")]
    public void Refuses_ratios_outside_the_theorem(int big, int small, string reason) =>
        Assert.Contains(
            reason,
            Assert
                .Throws<InvalidInputException>(() =>
                    MatchingReduction.Exact(
                        new MatchingProblem([
                            ["a", "b", "c", "d"],
                        ]),
                        new TwoValues(big, small)
                    )
                )
                .Message
        );

    [Fact]
    public void Refuses_unequal_sides_and_too_few_edges()
    {
        Assert.Contains(
            "equal size",
            Assert
                .Throws<InvalidInputException>(() =>
                    new MatchingProblem([
                        ["a", "x", "1"],
                        ["b", "x", "2"],
                    ])
                )
                .Message
        );
        Assert.Contains(
            "at least as many edges",
            Assert
                .Throws<InvalidInputException>(() =>
                    new MatchingProblem(
                        [
                            ["a", "x", "1"],
                        ],
                        2
                    )
                )
                .Message
        );
    }

    [Fact]
    public void The_gadgets_have_the_papers_sizes_and_a_satisfying_assignment_gives_a_perfect_matching() => Cases.ForSeeds(60, random =>
        {
            Dictionary<string, bool> truth = Enumerable
                .Range(0, random.Next(3, 8))
                .ToDictionary(variable => $"x{variable}", _ => random.Next(2) == 0);
            Equation[] equations =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 7))
                    .Select(_ => truth.Keys.OrderBy(_ => random.Next()).ToArray())
                    .Select(names => new Equation(names[0], names[1], names[2], truth[names[0]] ^ truth[names[1]] ^ truth[names[2]])),
            ];
            var gadgets = new EquationReduction(equations, random.Next());
            int rotated = 3 * equations.Length;
            Assert.Equal(
                (4, 4 * rotated, 12 * rotated),
                (gadgets.Problem.Dimension, gadgets.Problem.VerticesPerSide, gadgets.Problem.Edges.Count)
            );

            IReadOnlyList<int> matching = gadgets.ToMatching(truth);
            Assert.True(matching.Count == 4 * rotated && gadgets.Problem.IsMatching(matching));
            Assert.Equal(20, MatchingReduction.Gap(gadgets.Problem, 0).ToAllocation(matching).NashWelfare, 1e-9);

            string flipped = equations[0].Variables[0];
            truth[flipped] = !truth[flipped];
            matching = gadgets.ToMatching(truth);
            Assert.True(gadgets.Problem.IsMatching(matching));
            Assert.Equal(4 * rotated - 3 * equations.Count(equation => equation.Variables.Contains(flipped)), matching.Count);
        });

    [Fact]
    public void The_gap_reduction_has_five_dummies_for_each_edge_outside_a_large_matching()
    {
        MatchingProblem problem = new EquationReduction([new Equation("x", "y", "z", odd: true)]).Problem;
        Assert.Equal(4 * 12 + 5 * (36 - 9), MatchingReduction.Gap(problem, 0.25m).Instance.Items.Count);
    }

    [Fact]
    public void The_linear_program_has_the_papers_optimum()
    {
        GapBound bound = GapBound.Solve();
        Assert.Equal(
            [((0, 5), 107), ((1, 4), 1), ((3, 1), 1), ((4, 0), 53)],
            bound.Shares.Select(type => (type.Key, Math.Round(162 * type.Value, 6))).Order()
        );
        Assert.Equal(0, bound.SmallVertexShare, 1e-9);
        Assert.Equal(1.00001545, bound.Factor, 1e-8);
    }

    [Fact]
    public void A_planted_matching_reaches_the_target() =>
        Assert.Equal(
            12,
            ExactSolver.Solve(new Generator(Family.Planted, 30).ToInstance(), new SolveOptions { TimeLimit = TimeSpan.Zero }).NashWelfare,
            1e-9
        );
}
