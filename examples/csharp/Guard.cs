using System.Diagnostics.CodeAnalysis;

namespace Shop;

/// <summary>Either attribute tells CA1062 that the argument has been checked.</summary>
internal static class Guard
{
    public static void NotNull([NotNull] object? value, string name)
    {
        if (value is null) throw new ArgumentNullException(name);
    }

    public static void Required([ValidatedNotNull] object value, string name)
    {
        if (value is null) throw new ArgumentNullException(name);
    }
}

/// <summary>For frameworks older than [NotNull]. The analyzer knows it by name.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ValidatedNotNullAttribute : Attribute;
