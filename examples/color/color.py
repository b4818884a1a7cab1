"""Shows a color, typed as hex, rgb(…) or hsl(…), in every form. Enter copies the choice."""
import colorsys
import json
import math
import re
import shlex
import sys

COPY = "printf %s {} | (wl-copy || xclip -selection clipboard || xsel --clipboard --input)"
SHADES = [50, *range(100, 1000, 100), 950]


def parse(text):
    """Red, green and blue from 0 to 255, or None."""
    if digits := re.fullmatch(r"#?([\da-f]{3}|[\da-f]{6})", text, re.ASCII):
        return tuple(bytes.fromhex(digits[1] if len(digits[1]) == 6 else re.sub(".", r"\g<0>\g<0>", digits[1])))
    numbers = [float(number) for number in re.findall(r"\d+\.?\d*", text)]
    if len(numbers) != 3:
        return None
    if text.startswith("hsl"):
        hue, saturation, lightness = numbers
        numbers = [255 * part for part in colorsys.hls_to_rgb(hue / 360 % 1, lightness / 100, saturation / 100)]
    rgb = tuple(round(number) for number in numbers)
    return rgb if all(0 <= part <= 255 for part in rgb) else None


def nearest_tailwind(rgb):
    palette = {"black": (0, 0, 0), "white": (255, 255, 255)}
    with open("tailwind.txt", encoding="utf-8") as table:
        for name, *colors in (line.split() for line in table if not line.startswith("#")):
            palette.update({f"{name}-{shade}": parse(color) for shade, color in zip(SHADES, colors)})
    return min(palette, key=lambda name: math.dist(palette[name], rgb))


rgb = parse(sys.argv[1].lower())
results = [{"title": "Type a color", "subtitle": "ff5733, rgb(255, 87, 51) or hsl(11, 100%, 60%)"}]
if rgb:
    hue, lightness, saturation = colorsys.rgb_to_hls(*(part / 255 for part in rgb))
    forms = {
        "Hex": f"#{bytes(rgb).hex()}",
        "RGB": f"rgb{rgb}",
        "HSL": f"hsl({hue * 360:.0f}, {saturation:.0%}, {lightness:.0%})",
        "CSS variable": f"--color: #{bytes(rgb).hex()};",
        "Nearest Tailwind color": nearest_tailwind(rgb),
    }
    # The command goes through a shell, so every value in it is quoted.
    results = [{"title": text, "subtitle": form, "command": COPY.format(shlex.quote(text))} for form, text in forms.items()]
print(json.dumps({"results": results}))
