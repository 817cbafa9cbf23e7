namespace Evenhand.Formats.Reading;

/// <summary>The limits that concern files rather than instances. docs/formats.md lists them for users.</summary>
internal static class FileLimits
{
    public const long FileBytes = 16_000_000_000;
    public const long JsonBytes = 2_000_000_000;
    public const int RowLength = 64_000_000;
    public const int Nesting = 16;
    public const int PrefLibCount = 1_000_000;
}
