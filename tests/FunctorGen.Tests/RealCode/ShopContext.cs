using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace FunctorGen.Tests.RealCode;

internal sealed class ShopContext(SqliteConnection connection) : DbContext
{
    public DbSet<Customer> Customers => Set<Customer>();

    public DbSet<Product> Products => Set<Product>();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseLazyLoadingProxies().UseSqlite(connection);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Customer>().ComplexProperty(customer => customer.Address);
        modelBuilder.Entity<Download>();
    }
}
