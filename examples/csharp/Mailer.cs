namespace Shop;

public class Mailer
{
    [Obsolete("Use Send(address, subject, body).")]
    public void Send(string address, string body) => Send(address, "Your order", body);

    public void Send(string address, string subject, string body) =>
        Console.WriteLine($"To {address}: {subject}\n{body}");
}
