using System.Numerics;
using FunctorGen.Formats;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>A file outlives the inference that it was saved under. The texts are what format version 2 wrote for types of these shapes.</summary>
public partial class SavedModelTests
{
    private readonly List<string> _notes = [];

    private enum Colour
    {
        Red,
        Blue,
    }

    [Fact]
    public void Private_data_that_the_file_lacks_stays_as_it_is_made()
    {
        var door = Load<Door>("N x (1 + X)\n# _owner 0 is ann\n# _owner 1 is \n\n0: (0, inj 2 1)\n1: (1, inj 1 0)\n")[0];
        Assert.Equal(("False 5 ann", "False 5 "), (door.Show(), door.Next!.Show()));
        Assert.Contains("no value to _dice, _locked, _limit", Assert.Single(_notes));
    }

    [Fact]
    public void Numbers_enums_and_weights_become_values()
    {
        const string Text = "{Red,Blue} x R x R x C x N x R^(N) x (1 + X)\n# Status 0 is shut\n# label 1 is tax\n\n0: (Blue, 1/3, 2.5, 1 - 2i, 0, {1: 0.25}, inj 1 0)\n";
        var state = Load<Values>(Text)[0];
        Assert.Equal((Colour.Blue, 1.0 / 3, 2.5f, new Complex(1, -2), "shut"), (state.Colour, state.Third, state.Price, state.Phase, state.Status.Name));
        Assert.Equal(KeyValuePair.Create("tax", 0.25), Assert.Single(state.Extras));
    }

    [Fact]
    public void Sets_lists_and_references_get_their_new_cases()
    {
        var order = Load<Order>("P N x List N x X\n# label 0 is x\n# label 1 is y\n# Plain numbers: 1\n\n0: ({5}, [0, 1], 0)\n")[0];
        Assert.Equal(5, Assert.Single(order.Lines).Price);
        Assert.Equal(["x", "y"], order.Tags);
        Assert.Same(order, order.Parent);
        Assert.Empty(_notes);
    }

    [Fact]
    public void Objects_stay_of_the_base_class()
    {
        var staff = Load<Employee>("1 + X\n\n0: inj 2 1\n1: inj 1 0\n");
        Assert.All(staff, employee => Assert.IsType<Employee>(employee));
        Assert.Same(staff[1], staff[0].Boss);
    }

    [Fact]
    public void What_is_saved_now_comes_back()
    {
        Door door = new();
        door.Lock("ann");
        Assert.Equal("True 0 ann", SaveAndLoad(Door.Minimize([door]))[0].Show());
        Assert.IsType<Intern>(SaveAndLoad(Employee.Minimize([new() { Boss = new Intern() }]))[0].Boss);
        var values = SaveAndLoad(Values.Minimize([new((Colour)7, 0.1 + 0.2, float.NaN, new(1, -2), Status.Open, [], null)]))[0];
        Assert.Equal(((Colour)7, 0.1 + 0.2, float.NaN, new Complex(1, -2)), (values.Colour, values.Third, values.Price, values.Phase));
    }

    [Fact]
    public void A_file_of_another_shape_is_still_refused() =>
        Assert.Contains("does not fit the functor", Assert.Throws<ModelFileException>(() => Load<Door>("P X\n\n0: {0}\n")).Message);

    private IReadOnlyList<T> Load<T>(string text)
        where T : Models.IFunctorState<T>
    {
        using var folder = new Folder();
        return ModelFile.Load<T>(folder.Write("saved.copar", text), new() { Notify = _notes.Add }).States;
    }

    private IReadOnlyList<T> SaveAndLoad<T>(Minimization<T> result)
        where T : Models.IFunctorState<T>
    {
        using var folder = new Folder();
        result.SaveQuotient(folder["saved.copar"]);
        return Load<T>(folder.Read("saved.copar"));
    }

    [Functor]
    private sealed partial class Door
    {
        private readonly Random _dice = Random.Shared;
        private bool _locked;
        private int _limit = 5;
        private string _owner = "";

        public Door? Next { get; set; }

        public void Lock(string owner)
        {
            _owner = owner;
            Shut();
        }

        public string Show() => $"{_locked} {_limit} {_owner}";

        public int Roll() => _dice.Next();

        private void Shut() => (_locked, _limit) = (true, 0);
    }

    private sealed class Status
    {
        public static readonly Status Open = new("open"), Shut = new("shut");

        private Status(string name) => Name = name;

        public string Name { get; }
    }

    [Functor]
    private sealed partial record Values(Colour Colour, double Third, float Price, Complex Phase, Status Status, Dictionary<string, double> Extras, Values? Next);

    private sealed class Line
    {
        public long Price { get; set; }
    }

    [Functor]
    private sealed partial class Order
    {
        public HashSet<Line> Lines { get; set; } = [];

        public ICollection<string> Tags { get; set; } = new HashSet<string>();

        public Order Parent { get; set; } = null!;
    }

    [Functor]
    private partial class Employee
    {
        public Employee? Boss { get; set; }
    }

    private sealed class Intern : Employee;
}
