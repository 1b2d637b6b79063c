import * as af from "../../../../src/entries/index.ts";
import type { Query } from "../workload.ts";

const { col, len, when } = af;
const on = (
  leftOn: string | string[],
  rightOn: string | string[],
  how?: "left" | "semi" | "anti",
): af.JoinOptions => ({ leftOn, rightOn, how });
const during = (column: string, from: string, until: string) =>
  col(column).isBetween(new Date(from), new Date(until), { closed: "left" });
const revenue = col("l_extendedprice").mul(af.lit(1).sub(col("l_discount")));
const isLate = col("l_receiptdate").gt(col("l_commitdate"));

const nationsOf = (nation: af.LazyFrame, region: af.LazyFrame, name: string) =>
  nation.join(region.filter({ r_name: name }), on("n_regionkey", "r_regionkey", "semi"));
const suppliersIn = (supplier: af.LazyFrame, nation: af.LazyFrame, name: string) =>
  supplier.join(nation.filter({ n_name: name }), on("s_nationkey", "n_nationkey", "semi"));

export const inAnyframe: Record<string, Query["anyframe"]> = {
  q1: ({ lineitem }) =>
    lineitem
      .filter(col("l_shipdate").le(new Date("1998-09-02")))
      .groupBy("l_returnflag", "l_linestatus")
      .agg({
        sum_qty: af.sum("l_quantity"),
        sum_base_price: af.sum("l_extendedprice"),
        sum_disc_price: revenue.sum(),
        sum_charge: revenue.mul(col("l_tax").add(1)).sum(),
        avg_qty: af.mean("l_quantity"),
        avg_price: af.mean("l_extendedprice"),
        avg_disc: af.mean("l_discount"),
        count_order: len(),
      })
      .sort("l_returnflag", "l_linestatus"),
  q2: ({ part, partsupp, supplier, nation, region }) =>
    part
      .filter({ p_size: 15 }, col("p_type").str.endsWith("BRASS"))
      .join(partsupp, on("p_partkey", "ps_partkey"))
      .join(supplier, on("ps_suppkey", "s_suppkey"))
      .join(nationsOf(nation, region, "EUROPE"), on("s_nationkey", "n_nationkey"))
      .filter(col("ps_supplycost").eq(af.min("ps_supplycost").over("p_partkey")))
      .select("s_acctbal", "s_name", "n_name", "p_partkey", "p_mfgr", "s_address", "s_phone", "s_comment")
      .sort("s_acctbal", "n_name", "s_name", "p_partkey", { descending: [true, false, false, false] })
      .head(100),
  q3: ({ customer, orders, lineitem }) => {
    const open = orders
      .filter(col("o_orderdate").lt(new Date("1995-03-15")))
      .join(customer.filter({ c_mktsegment: "BUILDING" }), on("o_custkey", "c_custkey", "semi"));
    return lineitem
      .filter(col("l_shipdate").gt(new Date("1995-03-15")))
      .join(open, on("l_orderkey", "o_orderkey"))
      .groupBy("l_orderkey", "o_orderdate", "o_shippriority")
      .agg({ revenue: revenue.sum() })
      .sort("revenue", "o_orderdate", { descending: [true, false] })
      .head(10);
  },
  q4: ({ orders, lineitem }) =>
    orders
      .filter(during("o_orderdate", "1993-07-01", "1993-10-01"))
      .join(lineitem.filter(isLate), on("o_orderkey", "l_orderkey", "semi"))
      .groupBy("o_orderpriority")
      .agg({ order_count: len() })
      .sort("o_orderpriority"),
  q5: ({ customer, orders, lineitem, supplier, nation, region }) => {
    const buyers = customer.join(nationsOf(nation, region, "ASIA"), on("c_nationkey", "n_nationkey"));
    const sales = orders
      .filter(during("o_orderdate", "1994-01-01", "1995-01-01"))
      .join(buyers, on("o_custkey", "c_custkey"));
    return lineitem
      .join(sales, on("l_orderkey", "o_orderkey"))
      .join(supplier, on(["l_suppkey", "c_nationkey"], ["s_suppkey", "s_nationkey"]))
      .groupBy("n_name")
      .agg({ revenue: revenue.sum() })
      .sort("revenue", { descending: true });
  },
  q6: ({ lineitem }) =>
    lineitem
      .filter(
        during("l_shipdate", "1994-01-01", "1995-01-01"),
        col("l_discount").isBetween(0.05, 0.07),
        col("l_quantity").lt(24),
      )
      .select({ revenue: col("l_extendedprice").mul(col("l_discount")).sum() }),
  q7: ({ customer, orders, lineitem, supplier, nation }) => {
    const pair = nation.filter(col("n_name").isIn(["FRANCE", "GERMANY"]));
    const sellers = supplier.join(pair.rename({ n_name: "supp_nation" }), on("s_nationkey", "n_nationkey"));
    const buyers = customer.join(pair.rename({ n_name: "cust_nation" }), on("c_nationkey", "n_nationkey"));
    return lineitem
      .filter(during("l_shipdate", "1995-01-01", "1997-01-01"))
      .join(sellers, on("l_suppkey", "s_suppkey"))
      .join(orders.join(buyers, on("o_custkey", "c_custkey")), on("l_orderkey", "o_orderkey"))
      .filter(col("supp_nation").ne(col("cust_nation")))
      .groupBy("supp_nation", "cust_nation", col("l_shipdate").dt.year().alias("l_year"))
      .agg({ revenue: revenue.sum() })
      .sort("supp_nation", "cust_nation", "l_year");
  },
  q8: ({ part, customer, orders, lineitem, supplier, nation, region }) =>
    lineitem
      .join(part.filter({ p_type: "ECONOMY ANODIZED STEEL" }), on("l_partkey", "p_partkey", "semi"))
      .join(orders.filter(during("o_orderdate", "1995-01-01", "1997-01-01")), on("l_orderkey", "o_orderkey"))
      .join(customer, on("o_custkey", "c_custkey"))
      .join(nationsOf(nation, region, "AMERICA"), on("c_nationkey", "n_nationkey", "semi"))
      .join(supplier, on("l_suppkey", "s_suppkey"))
      .join(nation, on("s_nationkey", "n_nationkey"))
      .groupBy(col("o_orderdate").dt.year().alias("o_year"))
      .agg({ mkt_share: when({ n_name: "BRAZIL" }).then(revenue).otherwise(0).sum().div(revenue.sum()) })
      .sort("o_year"),
  q9: ({ part, partsupp, orders, lineitem, supplier, nation }) => {
    const stock = partsupp
      .join(
        part.filter(col("p_name").str.contains("green", { literal: true })),
        on("ps_partkey", "p_partkey", "semi"),
      )
      .join(supplier, on("ps_suppkey", "s_suppkey"))
      .join(nation, on("s_nationkey", "n_nationkey"));
    return lineitem
      .join(stock, on(["l_partkey", "l_suppkey"], ["ps_partkey", "ps_suppkey"]))
      .join(orders, on("l_orderkey", "o_orderkey"))
      .groupBy("n_name", col("o_orderdate").dt.year().alias("o_year"))
      .agg({ profit: revenue.sub(col("ps_supplycost").mul(col("l_quantity"))).sum() })
      .sort("n_name", "o_year", { descending: [false, true] });
  },
  q10: ({ customer, orders, lineitem, nation }) =>
    lineitem
      .filter({ l_returnflag: "R" })
      .join(orders.filter(during("o_orderdate", "1993-10-01", "1994-01-01")), on("l_orderkey", "o_orderkey"))
      .groupBy("o_custkey")
      .agg({ revenue: revenue.sum() })
      .join(customer, on("o_custkey", "c_custkey"))
      .join(nation, on("c_nationkey", "n_nationkey"))
      .select("o_custkey", "c_name", "revenue", "c_acctbal", "n_name", "c_address", "c_phone", "c_comment")
      .sort("revenue", { descending: true })
      .head(20),
  q11: ({ partsupp, supplier, nation }) =>
    partsupp
      .join(suppliersIn(supplier, nation, "GERMANY"), on("ps_suppkey", "s_suppkey", "semi"))
      .groupBy("ps_partkey")
      .agg({ worth: col("ps_supplycost").mul(col("ps_availqty")).sum() })
      .filter(col("worth").gt(af.sum("worth").mul(0.0001)))
      .sort("worth", "ps_partkey", { descending: [true, false] }),
  q12: ({ orders, lineitem }) => {
    const isUrgent = col("o_orderpriority").isIn(["1-URGENT", "2-HIGH"]);
    return lineitem
      .filter(
        during("l_receiptdate", "1994-01-01", "1995-01-01"),
        isLate,
        col("l_shipdate").lt(col("l_commitdate")),
        col("l_shipmode").isIn(["MAIL", "SHIP"]),
      )
      .join(orders, on("l_orderkey", "o_orderkey"))
      .groupBy("l_shipmode")
      .agg({ high_count: isUrgent.sum(), low_count: isUrgent.not().sum() })
      .sort("l_shipmode");
  },
  q13: ({ customer, orders }) =>
    customer
      .join(
        orders.filter(col("o_comment").str.contains("special.*requests").not()),
        on("c_custkey", "o_custkey", "left"),
      )
      .groupBy("c_custkey")
      .agg({ c_count: col("o_orderkey").count() })
      .groupBy("c_count")
      .agg({ custdist: len() })
      .sort("custdist", "c_count", { descending: true }),
  q14: ({ lineitem, part }) =>
    lineitem
      .filter(during("l_shipdate", "1995-09-01", "1995-10-01"))
      .join(part, on("l_partkey", "p_partkey"))
      .select({
        promo: when(col("p_type").str.startsWith("PROMO"))
          .then(revenue)
          .otherwise(0)
          .sum()
          .mul(100)
          .div(revenue.sum()),
      }),
  q15: ({ lineitem, supplier }) =>
    lineitem
      .filter(during("l_shipdate", "1996-01-01", "1996-04-01"))
      .groupBy("l_suppkey")
      .agg({ total: revenue.sum() })
      .filter(col("total").eq(af.max("total")))
      .join(supplier, on("l_suppkey", "s_suppkey"))
      .select("l_suppkey", "s_name", "s_address", "s_phone", "total")
      .sort("l_suppkey"),
  q16: ({ part, partsupp, supplier }) => {
    const wanted = part.filter(
      col("p_brand").ne("Brand#45"),
      col("p_type").str.startsWith("MEDIUM POLISHED").not(),
      col("p_size").isIn([49, 14, 23, 45, 19, 3, 36, 9]),
    );
    return partsupp
      .join(wanted, on("ps_partkey", "p_partkey"))
      .join(
        supplier.filter(col("s_comment").str.contains("Customer.*Complaints")),
        on("ps_suppkey", "s_suppkey", "anti"),
      )
      .groupBy("p_brand", "p_type", "p_size")
      .agg({ suppliers: col("ps_suppkey").nUnique() })
      .sort("suppliers", "p_brand", "p_type", "p_size", { descending: [true, false, false, false] });
  },
  q17: ({ lineitem, part }) =>
    lineitem
      .join(
        part.filter({ p_brand: "Brand#23", p_container: "MED BOX" }),
        on("l_partkey", "p_partkey", "semi"),
      )
      .filter(col("l_quantity").lt(af.mean("l_quantity").over("l_partkey").mul(0.2)))
      .select({ avg_yearly: af.sum("l_extendedprice").div(7) }),
  q18: ({ customer, orders, lineitem }) => {
    const large = lineitem
      .groupBy("l_orderkey")
      .agg({ quantity: af.sum("l_quantity") })
      .filter(col("quantity").gt(300));
    return orders
      .join(large, on("o_orderkey", "l_orderkey"))
      .join(customer, on("o_custkey", "c_custkey"))
      .select("c_name", "o_custkey", "o_orderkey", "o_orderdate", "o_totalprice", "quantity")
      .sort("o_totalprice", "o_orderdate", { descending: [true, false] })
      .head(100);
  },
  q19: ({ lineitem, part }) => {
    const deal = (brand: string, containers: string[], least: number, size: number) =>
      af.allHorizontal(
        col("p_brand").eq(brand),
        col("p_container").isIn(containers),
        col("l_quantity").isBetween(least, least + 10),
        col("p_size").isBetween(1, size),
      );
    return lineitem
      .filter({ l_shipinstruct: "DELIVER IN PERSON" }, col("l_shipmode").isIn(["AIR", "REG AIR"]))
      .join(part, on("l_partkey", "p_partkey"))
      .filter(
        deal("Brand#12", ["SM CASE", "SM BOX", "SM PACK", "SM PKG"], 1, 5)
          .or(deal("Brand#23", ["MED BAG", "MED BOX", "MED PKG", "MED PACK"], 10, 10))
          .or(deal("Brand#34", ["LG CASE", "LG BOX", "LG PACK", "LG PKG"], 20, 15)),
      )
      .select({ revenue: revenue.sum() });
  },
  q20: ({ part, partsupp, lineitem, supplier, nation }) => {
    const shipped = lineitem
      .filter(during("l_shipdate", "1994-01-01", "1995-01-01"))
      .groupBy("l_partkey", "l_suppkey")
      .agg({ half: af.sum("l_quantity").mul(0.5) });
    const excess = partsupp
      .join(part.filter(col("p_name").str.startsWith("forest")), on("ps_partkey", "p_partkey", "semi"))
      .join(shipped, on(["ps_partkey", "ps_suppkey"], ["l_partkey", "l_suppkey"]))
      .filter(col("ps_availqty").gt(col("half")));
    return suppliersIn(supplier, nation, "CANADA")
      .join(excess, on("s_suppkey", "ps_suppkey", "semi"))
      .select("s_name", "s_address")
      .sort("s_name");
  },
  q21: ({ lineitem, orders, supplier, nation }) => {
    const suppliersOfOrder = col("l_suppkey").nUnique().over("l_orderkey");
    return lineitem
      .join(orders.filter({ o_orderstatus: "F" }), on("l_orderkey", "o_orderkey", "semi"))
      .filter(suppliersOfOrder.gt(1), isLate)
      .filter(suppliersOfOrder.eq(1))
      .join(suppliersIn(supplier, nation, "SAUDI ARABIA"), on("l_suppkey", "s_suppkey"))
      .groupBy("s_name")
      .agg({ numwait: len() })
      .sort("numwait", "s_name", { descending: [true, false] })
      .head(100);
  },
  q22: ({ customer, orders }) => {
    const balance = col("c_acctbal");
    return customer
      .withColumns({ code: col("c_phone").str.head(2) })
      .filter(col("code").isIn(["13", "31", "23", "29", "30", "18", "17"]))
      .filter(balance.gt(when(balance.gt(0)).then(balance).mean()))
      .join(orders, on("c_custkey", "o_custkey", "anti"))
      .groupBy("code")
      .agg({ numcust: len(), total: balance.sum() })
      .sort("code");
  },
};
