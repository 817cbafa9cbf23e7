namespace Evenhand;

/// <summary>An agent's id and address, either of which may be empty. They only pass through to the results.</summary>
internal sealed record Contact(string Id, string Email)
{
    public static Contact None { get; } = new("", "");

    public Contact FilledFrom(Contact other) => new(Id.Length > 0 ? Id : other.Id, Email.Length > 0 ? Email : other.Email);
}
