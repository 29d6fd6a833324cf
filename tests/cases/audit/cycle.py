# flags: --select audit orders/_order.py orders/_price.py orders/_report.py
from orders import _order  # warning: [import-cycle] "cycle -> orders._order -> orders._price -> cycle"
from orders import _report
