namespace Evenhand.Programs;

/// <summary>The search cannot go on. The best answer stands, and the message says why it is not proven.</summary>
internal sealed class SearchAbandonedException(string message) : Exception(message);
