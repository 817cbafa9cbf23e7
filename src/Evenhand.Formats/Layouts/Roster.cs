using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Layouts;

/// <summary>The people of a table. One name with two ids or addresses is two people, who are then named so as to tell them apart.</summary>
internal sealed class Roster
{
    private readonly List<Entry> _people = [];
    private readonly Dictionary<string, List<int>> _byName = [];

    /// <summary>The number of a person, who is added if they are new. A trait, such as a class, tells apart those who have no id.</summary>
    public int NumberOf(string name, Contact contact, string trait = "", bool ignoreCase = false)
    {
        string key = ignoreCase ? Vocabulary.Fold(name) : Accents.Composed(name);
        if (!_byName.TryGetValue(key, out List<int>? namesakes))
            _byName[key] = namesakes = [];
        foreach (int number in namesakes)
        {
            Entry known = _people[number];
            bool? isSame = AreEqual(known.Contact.Id, contact.Id)
                ?? AreEqual(known.Contact.Email, contact.Email)
                ?? AreEqual(known.Trait, trait);
            if (isSame == false)
                continue;
            if ((known.Contact.Id.Length == 0 && contact.Id.Length > 0) || (known.Contact.Email.Length == 0 && contact.Email.Length > 0))
                _people[number] = known with { Contact = known.Contact.FilledFrom(contact) };
            return number;
        }
        namesakes.Add(_people.Count);
        _people.Add(new Entry(name, contact, trait, namesakes));
        return namesakes[^1];
    }

    /// <summary>Adds everyone to an instance that has no people yet.</summary>
    public void AddTo(Intake intake)
    {
        List<string> renamed = [];
        foreach (Entry person in _people)
        {
            string name = person.Namesakes.Count == 1 ? person.Name : $"{person.Name} ({Mark(person)})";
            intake.SetContact(intake.Builder.AddAgent(name), person.Contact);
            if (person.Namesakes.Count > 1)
                renamed.Add(Words.Quote(name));
        }
        if (renamed.Count > 0)
            intake.Note($"Some people share a name, and are told apart as {Words.List(renamed)}.");
    }

    private static bool? AreEqual(string one, string other) =>
        one.Length == 0 || other.Length == 0 ? null : one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string Mark(Entry person) =>
        Array.Find([person.Contact.Id, person.Contact.Email], mark => mark.Length > 0) ?? person.Trait;

    private sealed record Entry(string Name, Contact Contact, string Trait, List<int> Namesakes);
}
