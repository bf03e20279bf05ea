"""Draws seconds against dimension on logarithmic axes, as SVG."""
import math

COLOURS = ("#d1495b", "#00798c", "#edae49", "#6b7785")
WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 720, 400, 70, 90, 40, 40


def svg(series, title):
    dimensions = sorted({m for times in series.values() for m in times})
    powers = [math.log10(seconds) for times in series.values() for seconds in times.values()]
    low, high = math.floor(min(powers)), math.ceil(max(powers))

    def x(m):
        return round(LEFT + (WIDTH - LEFT - RIGHT) * math.log(m / dimensions[0]) / math.log(dimensions[-1] / dimensions[0]), 1)

    def y(seconds):
        return round(HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * (math.log10(seconds) - low) / (high - low), 1)

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">',
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/><text x="{LEFT}" y="22" font-size="15">{title}</text>']
    for seconds in (10.0**power for power in range(low, high + 1)):
        parts.append(f'<path d="M{LEFT} {y(seconds)}H{WIDTH - RIGHT}" stroke="#e3e8ee"/>')
        parts.append(f'<text x="{LEFT - 8}" y="{y(seconds) + 4}" text-anchor="end">{seconds:g} s</text>')
    parts += [f'<text x="{x(m)}" y="{HEIGHT - BOTTOM + 20}" text-anchor="middle">{m}</text>' for m in dimensions]
    for (name, times), colour in zip(series.items(), COLOURS):
        points = [(x(m), y(seconds)) for m, seconds in times.items()]
        parts.append(f'<polyline points="{" ".join(f"{a},{b}" for a, b in points)}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{a}" cy="{b}" r="3" fill="{colour}"/>' for a, b in points]
        parts += [f'<text x="{a + 8}" y="{b + 4}" fill="{colour}">{name}</text>' for a, b in points[-1:]]
    return "\n".join(parts) + "\n</svg>\n"
