namespace FunctorGen.Tests.RealCode;

// Entities as EF Core's documentation writes them. Only the attributes and "partial" are added.
[Functor]
public partial class Customer
{
    [FunctorIgnore]
    public int Id { get; set; }

    public string Name { get; set; } = null!;

    public Address Address { get; set; } = null!;

    public virtual ICollection<Order> Orders { get; set; } = new HashSet<Order>();
}

public class Address
{
    public string City { get; set; } = null!;
}

[Functor]
public partial class Order
{
    private readonly List<OrderLine> _lines = [];

    [FunctorIgnore]
    public int Id { get; set; }

    [FunctorIgnore]
    public int CustomerId { get; set; }

    public DateOnly Placed { get; set; }

    public virtual Customer Customer { get; set; } = null!;

    public virtual IReadOnlyCollection<OrderLine> Lines => _lines;

    public void Add(Product product, int quantity) => _lines.Add(new() { Product = product, Quantity = quantity });
}

public class OrderLine
{
    [FunctorIgnore]
    public int Id { get; set; }

    [FunctorIgnore]
    public int OrderId { get; set; }

    [FunctorIgnore]
    public int ProductId { get; set; }

    public int Quantity { get; set; }

    public virtual Product Product { get; set; } = null!;
}

[Functor]
public partial class Product
{
    [FunctorIgnore]
    public int Id { get; set; }

    public string Name { get; set; } = null!;

    public decimal Price { get; set; }

    public virtual Product? ReplacedBy { get; set; }
}

public class Download : Product
{
    public int Megabytes { get; set; }
}
