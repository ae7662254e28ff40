# Each line has a diagnostic. `litera check --fix` ports the last three.

const COLOURS = Dict(:red => 0xff0000, :green => 0x00ff00, :red => 0xcc0000)
const SIZES = Set([1, 2, 2.0])
const WEIGHTS = [:light => 0.5, :heavy => 2]
const GRAINS = 10^20
counts() = Dict{String,Int}("half" => 0.5)

items = {1, "two"}
ages = (String => Int)["Ada" => 36]
pasted = {"name": "Ada", "tags": [1, 2.5], "boss": null}
