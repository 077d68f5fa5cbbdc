using Microsoft.Data.Sqlite;

namespace FunctorGen.Tests.RealCode;

/// <summary>Minimizes lazy-loading proxies, of which nothing but the roots has been loaded.</summary>
public sealed class EntityFrameworkTests : IDisposable
{
    /// <summary>By the customers' ids. The second is the first entered again, and each other differs from it in one thing.</summary>
    private static readonly int[][] ExpectedBlocks = [[1, 2], [3], [4], [5], [6], [7], [8]];

    private readonly SqliteConnection _connection = new("Data Source=:memory:");
    private readonly ShopContext _shop;

    public EntityFrameworkTests()
    {
        _connection.Open();
        Save(_connection, Customers());
        _shop = new(_connection);
    }

    public void Dispose()
    {
        _shop.Dispose();
        _connection.Dispose();
    }

    [Fact]
    public void The_database_gives_proxies_that_load_on_demand()
    {
        var customers = Load();
        Assert.All(customers, customer => Assert.Equal(typeof(Customer), customer.GetType().BaseType));
        Assert.Empty(_shop.ChangeTracker.Entries<Order>());
        Assert.Equal(Customers().Select(Text), customers.Select(Text));
        Assert.Equal(ExpectedBlocks, IdsOf(customers.GroupBy(Text)));
    }

    [Fact]
    public void Customers_that_were_entered_twice_merge()
    {
        var result = Customer.Minimize(Load());
        Assert.Equal(ExpectedBlocks, IdsOf(result.Blocks));
        Assert.False(_shop.ChangeTracker.HasChanges());
    }

    [Fact]
    public void A_derived_entity_differs_from_its_base_and_by_its_own_data()
    {
        var quotient = Product.Minimize(_shop.Products.ToList()).Quotient;
        Assert.Equal(["Atlas 20.00", "Atlas 20.00 (5 MB)", "Atlas 20.00 (9 MB)", "Pen 1.50"], quotient.Select(Text).Order());
    }

    [Fact]
    public void A_proxy_equals_the_plain_object_that_was_saved()
    {
        var (plain, loaded) = (Customers(), Load());
        Assert.Equal(plain, loaded, Bisimulation.Comparer<Customer>());
        Assert.Equal(ExpectedBlocks.Length, plain.Concat(loaded).Distinct(Bisimulation.Comparer<Customer>()).Count());
    }

    [Fact]
    public void A_navigation_that_was_never_set_is_null()
    {
        var result = Order.Minimize([new(), new(), Load()[0].Orders.First()]);
        Assert.Equal((true, false), (result.BlockOf(0) == result.BlockOf(1), result.BlockOf(0) == result.BlockOf(2)));
        Assert.Null(result.Quotient[0].Customer);
    }

    [Fact]
    public void The_quotient_is_plain_objects_with_the_same_data()
    {
        var result = Customer.Minimize(Load());
        var quotient = result.Quotient;
        var originals = result.Blocks.Select(block => block[0]);
        Assert.Equal(originals.Select(first => (first.Id, Text(first))), quotient.Select(merged => (merged.Id, Text(merged))));
        Assert.All(quotient, customer =>
        {
            Assert.IsType<Customer>(customer);
            Assert.IsType<HashSet<Order>>(customer.Orders);
            Assert.All(customer.Orders, order => Assert.Same(customer, Assert.IsType<Order>(order).Customer));
        });

        var lines = quotient.SelectMany(customer => customer.Orders).SelectMany(order => order.Lines).ToList();
        Assert.All(lines, line => Assert.IsType<OrderLine>(line));
        Assert.Equal(4, lines.Select(line => line.Product).Distinct().Count());
    }

    private static List<Customer> Customers() =>
    [
        Buyer("Oslo", (Pen(), 2), (Atlas(5), 1)),
        Buyer("Oslo", (Pen(), 2), (Atlas(5), 1)),
        Buyer("Bergen", (Pen(), 2), (Atlas(5), 1)),
        Buyer("Oslo", (Pen(), 3), (Atlas(5), 1)),
        Buyer("Oslo", (Pen(), 2), (Atlas(9), 1)),
        Buyer("Oslo", (Pen(), 2), (new() { Name = "Atlas", Price = 20 }, 1)),
        Buyer("Oslo", (Pen(), 2), (Atlas(5), 1), (Atlas(5), 1)),
        Buyer("Oslo"),
    ];

    private static Product Pen() => new() { Name = "Pen", Price = 1.5m };

    private static Download Atlas(int megabytes) => new() { Name = "Atlas", Price = 20, Megabytes = megabytes };

    private static Customer Buyer(string city, params (Product Product, int Quantity)[] lines)
    {
        var customer = new Customer { Name = "Ann", Address = new() { City = city } };
        var first = new Order { Customer = customer, Placed = new(2025, 1, 1) };
        var second = new Order { Customer = customer, Placed = new(2025, 2, 1) };
        Array.ForEach(lines, line => first.Add(line.Product, line.Quantity));
        second.Add(Pen(), 1);
        customer.Orders.Add(first);
        customer.Orders.Add(second);
        return customer;
    }

    private static void Save(SqliteConnection connection, List<Customer> customers)
    {
        using var shop = new ShopContext(connection);
        shop.Database.EnsureCreated();

        // Ids are given here, so that rows come back in the order in which they were made.
        var lines = customers.SelectMany(customer => customer.Orders).SelectMany(order => order.Lines);
        lines.Index().ToList().ForEach(line => line.Item.Id = line.Index + 1);
        customers.Index().ToList().ForEach(customer => customer.Item.Id = customer.Index + 1);
        shop.AddRange(customers);
        shop.SaveChanges();
    }

    private static int[][] IdsOf(IEnumerable<IEnumerable<Customer>> blocks) =>
        [.. blocks.Select(block => block.Select(customer => customer.Id).ToArray())];

    private static string Text(Customer customer) =>
        $"{customer.Name} of {customer.Address.City}: {string.Join("; ", customer.Orders.Select(Text).Order())}";

    private static string Text(Order order) =>
        $"{order.Placed:O} {string.Join(", ", order.Lines.Select(line => $"{line.Quantity} {Text(line.Product)}"))}";

    private static string Text(Product product)
    {
        var size = product is Download download ? $" ({download.Megabytes} MB)" : "";
        return FormattableString.Invariant($"{product.Name} {product.Price:F2}{size}");
    }

    private List<Customer> Load() => [.. _shop.Customers.OrderBy(customer => customer.Id)];
}
