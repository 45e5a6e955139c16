# frozen_string_literal: true

module Bench
  # Cold installs from a server that waits 50 ms before each answer.
  class Installs < Group
    def run
      publish_graphs
      machine.server.delay = 0.05
      gem_install
      bundle_install("one namespace", 'gem "@acme/tool"', block("acme", "tool"))
      bundle_install("three namespaces deep", 'gem "@a/top"',
                     block("a", "top") + block("b", "middle") + block("c", "bottom"), plain: "plain-")
    end

    private

    def parts(prefix, count) = Array.new(count) { |n| "#{prefix}#{n}" }
    def needs(names) = names.to_h { |name| [name, ">= 0"] }

    def publish_graphs
      ["", "@acme/"].each do |place|
        parts("part", 30).each { |name| machine.publish("#{place}#{name}") }
        machine.publish("#{place}tool", "1.0.0", needs(parts("part", 30)))
      end
      { "a" => %w[top @b/middle], "b" => %w[middle @c/bottom], "c" => %w[bottom] }.each do |space, names|
        publish_level(space, *names)
      end
    end

    # Stock Bundler cannot read a URI name, so its copy of the graph has plain names in other namespaces.
    def publish_level(space, name, below = nil)
      { space => below, "plain-#{space}" => below && File.basename(below) }.each do |namespace, next_name|
        parts(space, 9).each { |part| machine.publish("@#{namespace}/#{part}") }
        machine.publish("@#{namespace}/#{name}", "1.0.0", needs([*parts(space, 9), *next_name]))
      end
    end

    def block(space, name) = "source('#{machine.url}/@#{space}') { gem '#{name}' }\n"

    def gem_install
      machine.gemfile block("acme", "tool")
      ours, gem, bundle = medians(-> { cold("gem", "install", "@acme/tool") },
                                  -> { cold("gem", "install", "tool", with: stock) },
                                  -> { cold("bundle", "install", with: stock) })
      row "gem install, against stock gem install", ours, gem, "s", 0.25
      row "gem install, against stock bundle install", ours, bundle, "s", 0.5
    end

    def bundle_install(graph, names, blocks, plain: "")
      blocks = blocks.gsub("/@", "/@#{plain}")
      ours, theirs = medians(-> { machine.gemfile(names) && cold("bundle", "install") },
                             -> { machine.gemfile(blocks) && cold("bundle", "install", with: stock) })
      row "bundle install, #{graph}", ours, theirs, "s", 1.05
    end
  end
end
