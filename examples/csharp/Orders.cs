namespace Shop;

public record Order(string Address, string? Coupon, decimal Total);

public class Orders(Mailer mailer)
{
    // Known debt, in pawl.baseline: an unchecked argument and an obsolete overload.
    public void Confirm(Order order)
    {
        mailer.Send(order.Address, "Thank you.");
    }

    // Known debt: Coupon may be null.
    public bool IsStaffOrder(Order order)
    {
        Guard.NotNull(order, nameof(order));
        return order.Coupon.StartsWith("STAFF", StringComparison.Ordinal);
    }

    public void Refund(Order order)
    {
        Guard.Required(order, nameof(order));
        mailer.Send(order.Address, "Your refund", $"{order.Total} is on its way.");
    }
}
