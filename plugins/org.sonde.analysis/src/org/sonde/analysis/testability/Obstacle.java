package org.sonde.analysis.testability;

import org.sonde.core.text.SourceRange;

/**
 * The condition or statement that does most to make a score low.
 *
 * @param holds for a condition, the outcome that is needed; null for a statement
 * @param chance of getting past it in one clock
 * @param ownChance the same, or what it would be if every register were random if that is more; so it is tiny only where the
 *     rarity lies in this logic itself
 */
public record Obstacle(SourceRange place, Boolean holds, double chance, double ownChance) {}
