# Hover anything. Nothing here is run, and Julia need not be installed.
module Settings

const Options = Dict{Symbol,Any}

const DAY = 24 * 60 * 60
const READ, WRITE = 0x01 << 0, 0x01 << 1
const LEVELS = (:debug, :info, :warn)

# A Dict joins the types of its values, and converts nothing.
const TIMEOUTS = Dict(:connect => 2.5, :idle => DAY ÷ 24)
const RANKS = Dict(level => rank for (rank, level) in enumerate(LEVELS))
const TICKS = collect(0:0.1:0.5)
const TURN = [0 -1; 1 0]

const BANNER = """
    Keeps logs for $(7DAY) seconds.
      Levels: $(join(LEVELS, ", ", " and "))
    """

const SCHEMA = JSON.parse("""{"id": 12345678901234567890, "weights": [1, 2.50]}""")

"The options of a connection. Only `host` is left for run time."
function options(host; secure = true)
    port = 8000 + 443
    return Options(:host => host, :port => port, :mode => READ | WRITE, :retry => (times = 3, wait = 1 // 2))
end

end
